package onix

import (
	"iter"
	"strings"
)

// An element is one that a summary depends on, in either set of tags.
type element uint8

const (
	unknown element = iota
	header
	senderName
	product
	recordReference
	notificationType
	productIdentifier
	productIDType
	idValue
	isbn
	// block is one of those into which release 3 sorts the parts of a product.
	block
	// collateral is the block that has the texts.
	collateral
	title
	titleType
	titleElement
	titleElementLevel
	titleText
	partNumber
	titlePrefix
	titleWithoutPrefix
	subtitle
	language
	languageRole
	languageCode
	languageOfText
	publisher
	publishingRole
	publisherName
	imprint
	imprintName
	relatedProduct
	relationCode
	otherText
	textContent
	textType
	contentAudience
	text
	mainDescription
	annotation
	textAuthor
	textSourceCorporate
	sourceTitle
	startDate
	endDate
	contentDate
	contentDateRole
	date
	elementCount
)

// tags lists the reference and short names of each element, in every release.
var tags = [elementCount]string{
	header:              "Header",
	senderName:          "FromCompany m174 SenderName x298",
	product:             "Product",
	notificationType:    "NotificationType a002",
	productIdentifier:   "ProductIdentifier",
	productIDType:       "ProductIDType b221",
	idValue:             "IDValue b244",
	isbn:                "ISBN b004 EAN13 b005",
	block:               "DescriptiveDetail PublishingDetail RelatedMaterial",
	collateral:          "CollateralDetail",
	recordReference:     "RecordReference a001",
	imprint:             "Imprint",
	imprintName:         "ImprintName b079",
	relatedProduct:      "RelatedProduct",
	relationCode:        "RelationCode h208 ProductRelationCode x455",
	title:               "Title TitleDetail",
	titleType:           "TitleType b202",
	titleElement:        "TitleElement",
	titleElementLevel:   "TitleElementLevel x409",
	titleText:           "TitleText b203 DistinctiveTitle b028",
	partNumber:          "PartNumber x410",
	titlePrefix:         "TitlePrefix b030",
	titleWithoutPrefix:  "TitleWithoutPrefix b031",
	subtitle:            "Subtitle b029",
	language:            "Language",
	languageRole:        "LanguageRole b253",
	languageCode:        "LanguageCode b252",
	languageOfText:      "LanguageOfText b059 DefaultLanguageOfText m184",
	publisher:           "Publisher",
	publishingRole:      "PublishingRole b291",
	publisherName:       "PublisherName b081",
	otherText:           "OtherText",
	textContent:         "TextContent",
	textType:            "TextTypeCode d102 TextType x426",
	contentAudience:     "ContentAudience x427",
	text:                "Text d104",
	mainDescription:     "MainDescription d101",
	annotation:          "Annotation d100",
	textAuthor:          "TextAuthor d107",
	textSourceCorporate: "TextSourceCorporate b374",
	sourceTitle:         "TextSourceTitle d108 SourceTitle x428",
	startDate:           "StartDate b324",
	endDate:             "EndDate b325",
	contentDate:         "ContentDate",
	contentDateRole:     "ContentDateRole x429",
	date:                "Date b306",
}

// elements also has each name in lower case, which is the short tag of a composite.
var elements = func() map[string]element {
	byName := map[string]element{}
	for e, names := range tags {
		for name := range strings.FieldsSeq(names + " " + strings.ToLower(names)) {
			byName[name] = element(e)
		}
	}
	return byName
}()

// holdsProse reports the elements that may hold HTML, well formed or not.
func (e element) holdsProse() bool { return e == text || e == mainDescription || e == annotation }

// A node is an element of a product, with its known children.
type node struct {
	element element
	// content is undecoded, and language the attribute of a text.
	content, language string
	// descendants follow their parent in the list that holds a product.
	descendants int
}

// A tree is a node followed by its descendants. The nil tree is a missing element.
type tree []node

// children returns each child of a kind, looking through blocks.
func (t tree) children(kind element) iter.Seq[tree] {
	return func(visit func(tree) bool) {
		for i := 1; i < len(t); i++ {
			if t[i].element == block || t[i].element == collateral {
				continue
			}
			end := i + t[i].descendants
			if t[i].element == kind && !visit(t[i:end+1]) {
				return
			}
			i = end
		}
	}
}

// value returns the undecoded content of the first child of a kind that has any.
func (t tree) value(kind element) string {
	for child := range t.children(kind) {
		if content := strings.TrimSpace(child[0].content); content != "" {
			return content
		}
	}
	return ""
}

// code returns a value from a code list, with the two digits that the lists have.
func (t tree) code(kind element) string { return codeOf(t.value(kind)) }

func codeOf(content string) string {
	code := strings.TrimSpace(withoutCDATA(content))
	if len(code) == 1 {
		return "0" + code
	}
	return code
}

func withoutCDATA(content string) string {
	return strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(content), "<![CDATA["), "]]>")
}
