package decode

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

const (
	// maxChunk is how far a stream reads ahead, if so much has come.
	maxChunk = 64 << 10
	// enoughEvidence is how much text settles the encoding of a stream for good.
	enoughEvidence = 2 * maxChunk
)

// A stream decodes its input in chunks that end with a tag, and waits for no more than that.
// So it cannot know the encoding at the start: ASCII is the same in all that it might guess,
// and it guesses anew from each chunk that has other bytes.
type stream struct {
	transform.Transformer // for the encoding of the last chunk

	hints    Hints
	encoding string
	evidence strings.Builder // the first chunk, and what is not ASCII in the others
	chunks   *bufio.Scanner
	unread   string // of the last chunk
}

// NewReader is Decode for XML that may not fit in memory, or comes slowly. It returns a
// reader of UTF-8, and a function that names the encoding of what has been read.
func NewReader(r io.Reader, hints Hints) (text io.Reader, encoding func() string, err error) {
	s := &stream{hints: hints, chunks: bufio.NewScanner(r)}
	s.chunks.Buffer(make([]byte, maxChunk), maxChunk)
	s.chunks.Split(s.split)
	s.chunks.Scan() // Read reports an error of r
	if err := s.take(s.chunks.Text()); err != nil {
		return nil, nil, err
	}
	return transform.NewReader(s, s), func() string { return s.encoding }, nil
}

func (s *stream) split(data []byte, atEOF bool) (end int, chunk []byte, err error) {
	// No encoding but ISO-2022-JP and the wide ones has these bytes inside a character. The
	// zero ends the ">" of UTF-16LE.
	end = bytes.LastIndexAny(data, ">\x00") + 1
	switch {
	case atEOF:
		end = len(data)
	case end == 0 && len(data) == maxChunk: // a long text, which is cut before its last character
		for end = maxChunk - 1; end > maxChunk-utf8.UTFMax && !utf8.RuneStart(data[end]); {
			end--
		}
	case s.encoding == "" && len(data) < maxChunk && !HasWholeProlog(string(data[:end])):
		end = 0
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
}

func (s *stream) Read(p []byte) (n int, err error) {
	if s.unread == "" {
		if !s.chunks.Scan() {
			return 0, cmp.Or(s.chunks.Err(), io.EOF)
		}
		err = s.take(s.chunks.Text())
	}
	n = copy(p, s.unread)
	s.unread = s.unread[n:]
	return n, err
}

// take makes chunk the next to be read, in the encoding that the evidence then points to.
func (s *stream) take(chunk string) error {
	if isFirst := s.encoding == ""; isFirst || s.evidence.Len() < enoughEvidence && skipASCII(chunk) != "" {
		for piece := range strings.SplitAfterSeq(chunk, ">") {
			if isFirst || skipASCII(piece) != "" {
				s.evidence.WriteString(piece)
			}
		}
		c, _, _, err := new(Result).detect(s.evidence.String(), s.hints)
		switch {
		case err != nil:
			return err
		case c.name == utf8Charset.name:
			s.Transformer = transform.Nop
		case c.name != s.encoding: // or else the decoder keeps its state
			s.Transformer = c.decoder()
		}
		if s.encoding = c.name; isFirst {
			_, chunk, _ = cutByteOrderMark(chunk)
		}
	}
	if s.unread = chunk; s.encoding == utf8Charset.name && !utf8.ValidString(chunk) {
		s.unread = new(Result).repairUTF8(chunk)
	}
	return nil
}
