package formats

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"epitome/model"
)

// An envelope is what wraps a whole file: gzip, UTF-16, or both.
type envelope struct {
	gzip  *gzip.Header
	utf16 byteOrder
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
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
		header := unzipped.Header
		e.gzip, in = &header, bufio.NewReader(gzipReader{unzipped})
	}
	head, err := in.Peek(64)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, e, err
	}
	if e.utf16 = utf16Order(head); e.utf16 != nil {
		return transform.NewReader(in, fromUTF16{order: e.utf16}), e, nil
	}
	return in, e, nil
}

type gzipReader struct{ *gzip.Reader }

func (g gzipReader) Read(p []byte) (int, error) {
	n, err := g.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = gzipError(err)
	}
	return n, err
}

func gzipError(err error) error {
	return model.Say("the gzip data is damaged or cut short (%s)", "les données gzip sont endommagées ou tronquées (%s)", err.Error())
}

// utf16Order goes by the byte-order mark or, without one, by the zero halves of ASCII.
func utf16Order(head []byte) byteOrder {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch most := len(head) * 3 / 8; {
	case len(head) < 2, bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")):
		return nil
	case head[0] == 0xFF && head[1] == 0xFE, zeros[1] > most && zeros[0] == 0:
		return binary.LittleEndian
	case head[0] == 0xFE && head[1] == 0xFF, zeros[0] > most && zeros[1] == 0:
		return binary.BigEndian
	}
	return nil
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
	order byteOrder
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

type toUTF16 struct {
	transform.NopResetter
	order byteOrder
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
			return nDst, nSrc, model.Say("UTF-16 cannot hold an undecoded byte", "l'UTF-16 ne peut pas contenir un octet non décodé")
		}
		nDst, nSrc = len(out), nSrc+size
	}
	return nDst, nSrc, nil
}
