package onix

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"epitome/formats/internal/window"
)

var today = time.Date(2026, 6, 15, 12, 0, 0, 0, time.UTC)

func readAll(feed string) ([]Product, error) {
	reader := NewReader(window.New(strings.NewReader(feed), nil), today)
	var products []Product
	for {
		p, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return products, nil
		}
		if err != nil {
			return products, err
		}
		products = append(products, p)
	}
}

// outcomeOf gives the text of a product, or why it has none.
func outcomeOf(p Product) string {
	switch {
	case p.Err != nil:
		return "failed: " + p.Err.Error()
	case p.Texts == nil:
		return "none: " + p.WhyNoText.Error()
	}
	return p.Texts[0].HTML
}

func old(kind, words, more string) string {
	return fmt.Sprintf("<OtherText><TextTypeCode>%s</TextTypeCode><Text>%s</Text>%s</OtherText>", kind, words, more)
}

func short(kind, audience, words, more string) string {
	const form = "<collateraldetail><textcontent><x426>%s</x426><x427>%s</x427>" +
		"<d104>%s</d104>%s</textcontent></collateraldetail>"
	return fmt.Sprintf(form, kind, audience, words, more)
}

func dated(role, day string) string {
	return "<contentdate><x429>" + role + "</x429><b306>" + day + "</b306></contentdate>"
}

func TestTheTextThatIsTaken(t *testing.T) {
	none := func(why error) string { return "none: " + why.Error() }
	for _, c := range []struct{ name, product, want string }{
		{"2.1: for libraries first", old("01", "main", "") + old("32", "libraries", ""), "libraries"},
		{"2.1: long before cover", old("18", "cover", "") + old("03", "long", "") + old("02", "short", ""), "long"},
		{"2.1: cover before short", old("02", "short", "") + old("17", "flap", ""), "flap"},
		{"2.1: 05 is no cover copy", old("05", "review", "") + old("30", "endorsement", ""), none(onlyOtherTexts)},
		{"2.1: old elements", "<Annotation>short</Annotation><d101>main</d101>", "main"},
		{"2.1: ended", old("01", "main", "<EndDate>20260614</EndDate>") + old("02", "short", ""), "short"},
		{"2.1: not begun", old("01", "main", "<StartDate>20260616</StartDate>"), none(outOfDate)},
		{"3: for librarians first", short("03", "00", "all", "") + short("03", "04", "libraries", ""), "libraries"},
		{"3: abstract before cover", short("05", "00", "cover", "") + short("30", "00", "study", ""), "study"},
		{"3: 01 and 12 are no descriptions", short("01", "00", "a", "") + short("12", "00", "b", ""),
			none(onlyOtherTexts)},
		{"3: restricted", short("03", "01", "secret", "") + short("06", "00", "review", ""), none(restricted)},
		{"3: also not for display", short("03", "04", "index", "<x427>09</x427>"), none(restricted)},
		{"3: on its first and last day",
			short("03", "00", "a", dated("14", "20260615")+dated("15", "2026-06-15")), "a"},
		{"3: until this month", short("03", "00", "a", dated("15", "202606")), "a"},
		{"3: within a range", short("03", "00", "a", dated("24", "2026010120261231")), "a"},
		{"3: past a range", short("03", "00", "a", dated("24", "2025010120251231")), none(outOfDate)},
		{"3: embargoed, with a time", short("03", "00", "a", dated("14", "20260701T0900+0200")), none(outOfDate)},
		{"3: a date of publication", short("03", "00", "a", dated("01", "20300101")), "a"},
		{"only markup", short("03", "00", "&lt;p&gt;&amp;nbsp;&lt;/p&gt;", "") +
			short("02", "00", "short", ""), "short"},
		{"deleted", "<a002>05</a002>" + old("01", "a", ""), none(deleted)},
		{"test", "<NotificationType>89</NotificationType>" + old("01", "a", ""), none(testProduct)},
		{"a chapter's", "<ContentItem>" + old("01", "chapter", "") + "</ContentItem>", none(noDescription)},
		{"CDATA", old("01", "<![CDATA[<p>a &amp; b</Text></p>]]>", ""), "<p>a &amp; b</Text></p>"},
		{"entities", old("01", "&eacute;&#233;&#146; R&D &lt;b&gt;<!-- no -->", ""), "éé’ R&D <b>"},
		{"HTML that is not closed", old("01", "<p>a<br>b < c", ""), "<p>a<br>b < c"},
		{"an entity of its own", old("01", "&secret;", ""),
			"failed: the text has the entity &secret;, which is not one of XML or HTML"},
		{"Latin-1, undeclared", old("01", "caf\xe9", ""), "café"},
	} {
		products, err := readAll("<Product>" + c.product + "</Product>")
		if err != nil || len(products) != 1 || outcomeOf(products[0]) != c.want {
			t.Errorf("%s: got %+v, %v; want %s", c.name, products, err, c.want)
		}
	}
}

func TestWhatNamesTheBook(t *testing.T) {
	const feed = `<o:ONIXMessage xmlns:o="urn:any">
	<o:Header><o:Sender><o:SenderName>Sender</o:SenderName></o:Sender></o:Header>
	<o:Product>
	<o:RelatedMaterial><o:RelatedProduct><o:ProductIdentifier>
		<o:ProductIDType>15</o:ProductIDType><o:IDValue>other</o:IDValue>
	</o:ProductIdentifier></o:RelatedProduct></o:RelatedMaterial>
	<o:ProductIdentifier><o:ProductIDType>01</o:ProductIDType><o:IDValue>own</o:IDValue></o:ProductIdentifier>
	<o:ProductIdentifier><o:ProductIDType>02</o:ProductIDType><o:IDValue> 123 </o:IDValue></o:ProductIdentifier>
	<o:DescriptiveDetail>
		<o:Collection><o:TitleDetail><o:TitleElement>
			<o:TitleText>Series</o:TitleText>
		</o:TitleElement></o:TitleDetail></o:Collection>
		<o:TitleDetail><o:TitleType>01</o:TitleType>
			<o:TitleElement><o:TitleElementLevel>02</o:TitleElementLevel><o:TitleText>Set</o:TitleText></o:TitleElement>
			<o:TitleElement><o:TitleElementLevel>01</o:TitleElementLevel>
				<o:TitlePrefix>The</o:TitlePrefix><o:TitleWithoutPrefix>Ebb &amp; Flow</o:TitleWithoutPrefix>
			</o:TitleElement>
		</o:TitleDetail>
		<o:Language><o:LanguageRole>02</o:LanguageRole><o:LanguageCode>swe</o:LanguageCode></o:Language>
		<o:Language><o:LanguageRole>01</o:LanguageRole><o:LanguageCode>eng</o:LanguageCode></o:Language>
	</o:DescriptiveDetail>
	<o:CollateralDetail><o:TextContent><o:TextType>30</o:TextType>
		<o:Text textformat="06" language='fre'>un</o:Text><o:Text language="eng">one</o:Text>
	</o:TextContent></o:CollateralDetail>
	<o:PublishingDetail><o:Publisher><o:PublisherName>Press</o:PublisherName></o:Publisher></o:PublishingDetail>
	</o:Product></o:ONIXMessage>`
	products, err := readAll(feed)
	if err != nil || len(products) != 1 || !Recognises(feed) {
		t.Fatal(products, err)
	}
	p := products[0]
	got := fmt.Sprint(p.ISBNs, p.IDs, p.Texts, p.IsAbstract, []string{p.Title, p.Language, p.Publisher, p.Sender})
	if want := "[123] [own] [{un fre } {one eng }] true [The Ebb & Flow eng Press Sender]"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestDamageCostsOneProduct(t *testing.T) {
	good := "<Product>" + old("01", "<![CDATA[good]]>", "") + "</Product>"
	for damaged, want := range map[string]string{
		"<Product><OtherText><Text>a</OtherText></Product>":                           "<Text> is never closed",
		"<Product>" + old("01", "a", ""):                                              "<Product> is never closed",
		old("01", "a", "") + "</Product>":                                             "opening tag",
		"<Product>" + strings.Repeat("<a>", 200) + "</Product>":                       "nested",
		"<Product><" + strings.Repeat("a", 5000) + "></Product>":                      "a…> is never closed",
		"<Product><!-- a</Product>":                                                   "never closed",
		"<Product><Text><![CDATA[a</Text></Product>":                                  "never closed",
		"<Product>" + old("01", strings.Repeat("a", 3*maxProduct), "") + "</Product>": "8 MiB",
	} {
		products, err := readAll("<ONIXMessage>" + good + damaged + good + "</ONIXMessage>")
		if err != nil || len(products) != 3 {
			t.Errorf("%.60s: %d products, %v", damaged, len(products), err)
			continue
		}
		if got := outcomeOf(products[1]); !strings.Contains(got, want) || outcomeOf(products[2]) != "good" {
			t.Errorf("%.60s: %.100s", damaged, got)
		}
	}
}

func TestAFeedThatIsCutShortSaysSo(t *testing.T) {
	start := "<ONIXMessage><Product>" + old("01", "good", "") + "</Product>"
	if products, err := readAll(start); len(products) != 1 || !errors.Is(err, errCutShort) {
		t.Errorf("between products: %v, %v", products, err)
	}
	products, err := readAll(start + "<Product><ISBN>123</ISBN><Other")
	if err != nil || len(products) != 2 || !errors.Is(products[1].Err, errProductCutShort) ||
		products[1].ISBNs[0] != "123" {
		t.Errorf("in a product: %v, %v", products, err)
	}
}

func TestProductsAcrossWindows(t *testing.T) {
	const count = 20_000
	var feed strings.Builder
	for n := range count {
		fmt.Fprintf(&feed, "<product>%s</product><!-- <product> -->\n", short("03", "00", fmt.Sprint("é", n), ""))
	}
	products, err := readAll(feed.String())
	if err != nil || len(products) != count {
		t.Fatalf("%d products, %v", len(products), err)
	}
	for n, p := range products {
		if outcomeOf(p) != fmt.Sprint("é", n) {
			t.Fatalf("product %d: %+v", n, p)
		}
	}
}

func FuzzReader(f *testing.F) {
	f.Add(`<!DOCTYPE a [<!ENTITY e "x">]><ONIXMessage><Header><m174>a</m174></Header><Product><b004>1</b004>` +
		old("01", "<p>&e;<![CDATA[é]]></p>", "<b324>2020</b324>") + "</Product></ONIXMessage>")
	f.Add("<product><title><b203>a</b203></title>" + short("03", "04", "&lt;a", dated("24", "20202030")) + "</product>")
	f.Add(`<Product><d101 language="a" b='c'>x</d101></Product>`)
	f.Fuzz(func(t *testing.T, feed string) {
		Recognises(feed)
		products, _ := readAll(feed)
		for _, p := range products {
			if !utf8.ValidString(fmt.Sprint(p.Title, p.Publisher, p.ISBNs)) || p.Texts != nil &&
				!utf8.ValidString(p.Texts[0].HTML) {
				t.Fatalf("%+v", p)
			}
		}
	})
}
