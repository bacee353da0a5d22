package feed

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkSmallProducts shows what a product costs apart from its bytes.
func BenchmarkSmallProducts(b *testing.B) {
	const product = `<Product><ProductIdentifier><ProductIDType>15</ProductIDType><IDValue>%s</IDValue>` +
		`</ProductIdentifier><CollateralDetail><TextContent><TextType>03</TextType><Text>Two sisters, %d.</Text>` +
		"</TextContent></CollateralDetail></Product>\n"
	var feed strings.Builder
	for n := range 50_000 {
		body := fmt.Sprintf("978%09d", n)
		fmt.Fprintf(&feed, product, withCheckDigit(body), n)
	}
	source := "<ONIXMessage>" + feed.String() + "</ONIXMessage>"
	b.SetBytes(int64(len(source)))
	b.ReportAllocs()
	for b.Loop() {
		im := NewImport(Options{})
		_, err := im.Read(b.Context(), "a", strings.NewReader(source))
		must(b, err)
		im.Close()
	}
}
