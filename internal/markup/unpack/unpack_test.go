package unpack

import (
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var page = "<p>" + strings.Repeat("é and more, ", 99)

func pack(t *testing.T, format, text string) string {
	var b strings.Builder
	var w io.WriteCloser
	switch format {
	case "gzip":
		w = gzip.NewWriter(&b)
	case "zlib":
		w = zlib.NewWriter(&b)
	case "flate":
		w, _ = flate.NewWriter(&b, flate.DefaultCompression)
	case "br":
		w = brotli.NewWriter(&b)
	default:
		w, _ = zstd.NewWriter(&b, zstd.WithEncoderCRC(format == "zstd"))
	}
	_, err := io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	return b.String()
}

func read(body, header string) (string, error) {
	r, err := Response(strings.NewReader(body), []string{header})
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(r)
	return string(text), err
}

func TestResponse(t *testing.T) {
	for _, c := range [][2]string{{"gzip", "gzip"}, {"X-Gzip", "gzip"}, {"deflate", "zlib"}, {"deflate", "flate"}, {"br", "br"}, {"zstd", "zstd"}} {
		header, packed := c[0], pack(t, c[1], page)
		for body, header := range map[string]string{packed: header, page: header, pack(t, "gzip", packed): "identity, " + header + ",gzip"} {
			got, err := read(body, header)
			require.NoError(t, err, header)
			assert.Equal(t, page, got, header)
		}
		_, err := read(packed[:len(packed)-3], header)
		require.ErrorContains(t, err, "unpacking "+strings.ToLower(header))
	}
}

func TestUnknownCodingIsNamedUnlessTheBodyIsText(t *testing.T) {
	_, err := read("\x1f\x9d\x90\x01", "compress")
	require.ErrorContains(t, err, `"compress"`)
	got, err := read("text", "UTF-8")
	require.NoError(t, err)
	assert.Equal(t, "text", got)
}

func TestGzipReadsEveryMember(t *testing.T) {
	for data, want := range map[string]string{"": "", "a": "a", page: page, pack(t, "gzip", "a") + pack(t, "gzip", "") + pack(t, "gzip", "b") + "<!-- cached -->": "ab"} {
		r, packed, err := Gzip(strings.NewReader(data))
		require.NoError(t, err)
		assert.Equal(t, data != want, packed)
		require.NoError(t, iotest.TestReader(r, []byte(want)))
	}
}

func TestExtraBytesAreAcceptedButMissingOnesAreNot(t *testing.T) {
	for format, header := range map[string]string{"gzip": "gzip", "zlib": "deflate", "flate": "deflate", "br": "br", "zstd": "zstd", "zstd, no checksum": "zstd"} {
		for _, text := range []string{"<p>short", page, strings.Repeat(page, 200)} {
			packed := pack(t, format, text)
			for _, extra := range []string{"\n", "\r\n", "\x00\x00\x00", "<!-- cached -->", strings.Repeat(" ", 1<<16)} {
				got, err := read(packed+extra, header)
				require.NoError(t, err, "%s, %.20q", format, extra)
				assert.Equal(t, text, got, format)
			}
			for missing := 1; missing < 8; missing++ {
				_, err := read(packed[:len(packed)-missing], header)
				require.Error(t, err, "%s less %d", format, missing)
			}
		}
	}
	for _, header := range []string{"br", "zstd"} {
		_, err := read("3 errors in <b>index.php</b>", header)
		require.Error(t, err, header)
	}
}
