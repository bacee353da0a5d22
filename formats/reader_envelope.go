package formats

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"epitome/formats/internal/charset"
	"epitome/model"
)

// An envelope is what wraps a whole file: gzip, UTF-16, or both.
type envelope struct {
	gzip  *gzip.Header
	utf16 charset.ByteOrder
}

// unwrap returns the content of r.
func unwrap(r io.Reader) (io.Reader, envelope, error) {
	var e envelope
	in := bufio.NewReader(r)
	if magic, _ := in.Peek(2); string(magic) == "\x1f\x8b" {
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return nil, e, gzipError(err)
		}
		unzipped.Multistream(false)
		header := unzipped.Header
		e.gzip, in = &header, bufio.NewReader(&gzipReader{member: unzipped, in: in})
	}
	head, err := in.Peek(64)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, e, err
	}
	e.utf16 = charset.UTF16Order(head)
	if e.utf16 != nil {
		return transform.NewReader(in, fromUTF16{order: e.utf16}), e, nil
	}
	return in, e, nil
}

// A gzipReader reads member after member, and takes zeros after the last, with
// which tapes and some transfers pad a file, for its end.
type gzipReader struct {
	member *gzip.Reader
	in     *bufio.Reader
}

func (g *gzipReader) Read(p []byte) (int, error) {
	n, err := g.member.Read(p)
	if errors.Is(err, io.EOF) {
		err = g.nextMember()
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipError(err)
	}
	return n, err
}

func (g *gzipReader) nextMember() error {
	for {
		b, err := g.in.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			break
		}
	}
	if err := g.in.UnreadByte(); err != nil {
		return err
	}
	err := g.member.Reset(g.in)
	g.member.Multistream(false)
	return err
}

func gzipError(err error) error {
	return model.Say(
		"the gzip data is damaged or cut short (%s)",
		"les données gzip sont endommagées ou tronquées (%s)", err.Error())
}

// wrap calls write with a writer that puts its content in the envelope.
func (e envelope) wrap(w io.Writer, write func(io.Writer) error) error {
	var layers []io.Closer
	if e.gzip != nil {
		zipped := gzip.NewWriter(w)
		zipped.Header = *e.gzip
		w, layers = zipped, append(layers, zipped)
	}
	if e.utf16 != nil {
		wide := transform.NewWriter(w, toUTF16{order: e.utf16})
		w, layers = wide, append([]io.Closer{wide}, layers...)
	}
	if err := write(w); err != nil {
		return err
	}
	for _, layer := range layers {
		if err := layer.Close(); err != nil {
			return err
		}
	}
	return nil
}

// The two transformers are exact inverses, which those of x/text are not: half
// a surrogate pair keeps its own three bytes, and an odd last byte follows oddByte.
const oddByte = 0xFF

type fromUTF16 struct {
	transform.NopResetter
	order charset.ByteOrder
}

func (t fromUTF16) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		rest, out := src[nSrc:], dst[:nDst]
		switch {
		case len(dst)-nDst < utf8.UTFMax:
			return nDst, nSrc, transform.ErrShortDst
		case len(rest) < 4 && !atEOF:
			return nDst, nSrc, transform.ErrShortSrc
		case len(rest) == 1:
			return len(append(out, oddByte, rest[0])), len(src), nil
		}
		r, size := rune(t.order.Uint16(rest)), 2
		if len(rest) >= 4 {
			if pair := utf16.DecodeRune(r, rune(t.order.Uint16(rest[2:]))); pair != utf8.RuneError {
				r, size = pair, 4
			}
		}
		if utf16.IsSurrogate(r) {
			out = append(out, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
		} else {
			out = utf8.AppendRune(out, r)
		}
		nDst, nSrc = len(out), nSrc+size
	}
	return nDst, nSrc, nil
}

var errUndecodedByte = model.Say(
	"UTF-16 cannot hold an undecoded byte",
	"l'UTF-16 ne peut pas contenir un octet non décodé")

type toUTF16 struct {
	transform.NopResetter
	order charset.ByteOrder
}

func (t toUTF16) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		rest, out := src[nSrc:], dst[:nDst]
		r, size := utf8.DecodeRune(rest)
		switch {
		case len(dst)-nDst < 4:
			return nDst, nSrc, transform.ErrShortDst
		case len(rest) < utf8.UTFMax && !atEOF:
			return nDst, nSrc, transform.ErrShortSrc
		case r > 0xFFFF:
			high, low := utf16.EncodeRune(r)
			out = t.order.AppendUint16(t.order.AppendUint16(out, uint16(high)), uint16(low))
		case r != utf8.RuneError || size > 1:
			out = t.order.AppendUint16(out, uint16(r))
		case rest[0] == 0xED && len(rest) >= 3:
			out, size = t.order.AppendUint16(out, 0xD000|uint16(rest[1]&0x3F)<<6|uint16(rest[2]&0x3F)), 3
		case rest[0] == oddByte && len(rest) == 2:
			out, size = append(out, rest[1]), 2
		default:
			return nDst, nSrc, errUndecodedByte
		}
		nDst, nSrc = len(out), nSrc+size
	}
	return nDst, nSrc, nil
}
