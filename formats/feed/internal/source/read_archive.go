package source

import (
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

// The limits on an archive. Real feeds shrink some twenty times.
const (
	maxUnpacked = 32 << 30
	// Past smallArchive bytes, it may unpack to maxRatio times its size.
	SmallArchive = 32 << 20
	maxRatio     = 500
	maxDepth     = 2
	// maxCopied bounds a ZIP file that must be copied to be read.
	maxCopied = 4 << 30
)

var (
	errUnpacksTooFar = model.Say(
		"the archive unpacks past the limit of 32 GiB, or of 500 times its size; unpack it yourself if you trust it",
		"l'archive dépasse la limite de 32 Gio, ou de 500 fois sa taille ; décompressez-la vous-même si elle est sûre")
	errTooDeep = model.Say(
		"archives are nested past the limit of 2 deep",
		"les archives s'emboîtent au-delà de la limite de 2 niveaux")
	errPassword = model.Say(
		"it has a password; unpack it first",
		"il est protégé par un mot de passe ; décompressez-le d'abord")
	errNoSourceInside = model.Say(
		"the archive holds no ONIX, RIS, Dublin Core, spreadsheet or records",
		"l'archive ne contient ni ONIX, ni RIS, ni Dublin Core, ni tableau, ni notices")
	errDocument = model.Say(
		"this is a document, not a spreadsheet; copy its table into one",
		"c'est un document, pas un classeur ; copiez son tableau dans un classeur")
)

func damagedArchive(cause error) error {
	return model.Say(
		"the archive is damaged or cut short (%s)",
		"l'archive est endommagée ou tronquée (%s)", cause)
}

func passedOver(why error) model.Message { return model.Say("skipped: %s", "ignoré : %s", why) }

func unpacksTooFar(packed, unpacked int64) bool {
	return unpacked > maxUnpacked || unpacked > SmallArchive && unpacked/maxRatio > packed
}

type countingReader struct {
	io.Reader
	count int64
}

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.count += int64(n)
	return n, err
}

// unpacking is the content of an archive, within the limits.
type unpacking struct {
	content io.Reader
	// packed is how much of the archive has been read, and unpacked what came of it.
	packed, unpacked *int64
}

func (u unpacking) Read(p []byte) (int, error) {
	n, err := u.content.Read(p)
	*u.unpacked += int64(n)
	switch {
	case unpacksTooFar(*u.packed, *u.unpacked):
		return n, Fatal{Cause: errUnpacksTooFar}
	case err != nil && !errors.Is(err, io.EOF) && !isFatal(err):
		return n, damagedArchive(err)
	}
	return n, err
}

// inside reads what an archive holds. One inside another is measured against the outer.
func (run *reading) inside(name string, content io.Reader, packed *int64) error {
	if run.depth == maxDepth {
		return Fatal{Cause: errTooDeep}
	}
	if run.depth == 0 {
		run.packed = packed
	}
	run.depth++
	defer func() { run.depth-- }()
	return run.file(name, unpacking{content: content, packed: run.packed, unpacked: &run.unpacked})
}

func (run *reading) gzipped(name string, in io.Reader) error {
	packed := &countingReader{Reader: in}
	content, err := gzip.NewReader(packed)
	if err != nil {
		return damagedArchive(err)
	}
	return run.inside(name, content, &packed.count)
}

// zippedStream copies an archive, since its directory is at its end.
func (run *reading) zippedStream(name string, in io.Reader) error {
	var copied Spool
	defer copied.Close()
	size, err := io.Copy(&copied, io.LimitReader(in, maxCopied+1))
	if err != nil {
		return err
	}
	if size > maxCopied {
		return Fatal{Cause: errUnpacksTooFar}
	}
	return run.zipped(name, io.NewSectionReader(&copied, 0, size))
}

func (run *reading) zipped(name string, content *io.SectionReader) error {
	size := content.Size()
	archive, err := zip.NewReader(interruptibleAt{ctx: run.ctx, ReaderAt: content}, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is ever extracted
		return damagedArchive(err)
	}
	var declared int64
	for _, member := range archive.File {
		declared += int64(min(member.UncompressedSize64, maxUnpacked+1))
	}
	holds := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	switch {
	case unpacksTooFar(size, declared):
		return Fatal{Cause: errUnpacksTooFar}
	case holds("xl/workbook.xml"):
		return run.xlsx(name, io.NewSectionReader(content, 0, size), archive)
	case sheet.IsODS(archive):
		return run.ods(name, size, archive)
	case holds("content.xml") && holds("mimetype"), holds("word/document.xml"):
		return notASource{errDocument}
	case holds("xl/workbook.bin"):
		return notASource{errOldWorkbook}
	}
	return run.members(name, archive, size)
}

// members reads every source of an archive, and passes over covers and the like.
func (run *reading) members(name string, archive *zip.Reader, size int64) error {
	var others []error
	sources := 0
	for _, member := range archive.File {
		isLitter := strings.HasPrefix(member.Name, "__MACOSX/") || strings.HasPrefix(path.Base(member.Name), ".")
		if isLitter || member.FileInfo().IsDir() {
			continue
		}
		memberName := name + "/" + member.Name
		err := run.member(memberName, member, size)
		_, isOther := errors.AsType[notASource](err)
		_, isDoubt := errors.AsType[*ColumnDoubt](err)
		switch {
		case isDoubt && (!isOther || len(archive.File) == 1):
			return named(memberName, err)
		case isOther:
			others = append(others, named(memberName, passedOver(err)))
			continue
		case isFatal(err), err != nil && len(archive.File) == 1:
			return named(memberName, err)
		case err != nil:
			if err := run.add(Row{Place: memberName, Number: 1}.Flawed(Failed, err)); err != nil {
				return err
			}
		}
		sources++
	}
	run.noteOthers(name, others)
	if sources == 0 {
		return notASource{errNoSourceInside}
	}
	return nil
}

func (run *reading) member(name string, member *zip.File, archiveSize int64) error {
	const encrypted = 1
	if member.Flags&encrypted != 0 {
		return errPassword
	}
	content, err := member.Open()
	if err != nil {
		return damagedArchive(err)
	}
	defer func() { _ = content.Close() }()
	return run.inside(name, content, &archiveSize)
}

func (run *reading) noteOthers(name string, others []error) {
	const most = 5
	for _, other := range others[:min(len(others), most)] {
		run.notes = append(run.notes, model.Explain(other))
	}
	if len(others) > most {
		more := model.Count(len(others)-most, "other file", "other files", "autre fichier", "autres fichiers")
		run.note(name, passedOver(more))
	}
}
