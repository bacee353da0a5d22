package onix

import (
	"strings"

	"epitome/formats/internal/marcxml"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

var errUnclosedSection = model.Say(
	"a comment or a CDATA section is never closed",
	"un commentaire ou une section CDATA n'est jamais fermé")

// A parser turns one product, or the header, into a tree. It reuses its memory.
type parser struct {
	nodes tree
	open  []openElement
}

type openElement struct {
	name string
	// node is its place in the tree; -1 if it or an element around it is unknown.
	node int
	// contentStart is the offset after its opening tag.
	contentStart int
}

// parse reads the element that opens data, and returns its length: 0 if data
// ends first.
func (p *parser) parse(data string) (length int, damage error) {
	p.nodes, p.open = p.nodes[:0], p.open[:0]
	var tag marcxml.Markup
	for at := 0; ; at = tag.End() {
		tag.Next(data, at)
		switch tag.Kind() {
		case marcxml.Incomplete:
			return 0, nil
		case marcxml.CDATA:
			// One that is left open ends where a later product's does.
			if strings.Contains(tag.Content(data), "<![CDATA[") && productEdge(tag.Content(data)) >= 0 {
				return 0, errUnclosedSection
			}
		case marcxml.Opening:
			if err := p.enter(data, &tag); err != nil {
				return 0, err
			}
		case marcxml.Empty:
			// In an update, this says that the texts are withdrawn.
			if len(p.open) == 1 && elements[tag.Name()] == collateral {
				p.nodes = append(p.nodes, node{element: collateral})
			}
		case marcxml.Closing:
			if err := p.leave(data, &tag); err != nil {
				return 0, err
			}
			if len(p.open) == 0 {
				return tag.End(), nil
			}
		}
	}
}

// inProse reports whether the innermost element may hold HTML.
func (p *parser) inProse() bool {
	n := p.open[len(p.open)-1].node
	return n >= 0 && p.nodes[n].element.holdsProse()
}

func isProduct(name string) bool { return name == "Product" || name == "product" }

func (p *parser) enter(data string, tag *marcxml.Markup) error {
	opened := openElement{name: tag.Name(), node: -1, contentStart: tag.End()}
	if len(p.open) > 0 {
		switch {
		case isProduct(opened.name):
			return marcxml.Unclosed(p.open[len(p.open)-1].name)
		case p.inProse(), isVoidInHTML(opened.name):
			return nil
		case len(p.open) >= syntax.MaxDepth:
			return syntax.ErrTooDeep
		case p.open[len(p.open)-1].node < 0 && !strings.EqualFold(p.open[0].name, "header"):
			p.open = append(p.open, opened)
			return nil
		}
	}
	if kind := elements[opened.name]; kind != unknown {
		opened.node = len(p.nodes)
		p.nodes = append(p.nodes, node{element: kind})
		if kind.holdsProse() || kind == otherText || kind == textContent {
			p.nodes[opened.node].language = languageOf(data, tag)
		}
	}
	p.open = append(p.open, opened)
	return nil
}

func isVoidInHTML(name string) bool { return name == "br" || name == "BR" }

func languageOf(data string, tag *marcxml.Markup) string {
	if code := tag.Attribute(data, "language"); code != "" {
		return code
	}
	code, _, _ := strings.Cut(tag.Attribute(data, "lang"), "-")
	return code
}

// leave closes the element that a tag names. Elements that are left open inside
// one that no summary depends on, as HTML in a biography is, do no harm.
func (p *parser) leave(data string, tag *marcxml.Markup) error {
	depth := len(p.open) - 1
	for depth >= 0 && p.open[depth].name != tag.Name() {
		depth--
	}
	if depth < 0 {
		return nil
	}
	for _, inner := range p.open[depth+1:] {
		if inner.node >= 0 || depth == 0 || p.open[depth].node >= 0 {
			return marcxml.Unclosed(p.open[len(p.open)-1].name)
		}
	}
	if closed := p.open[depth]; closed.node >= 0 {
		n := &p.nodes[closed.node]
		n.content = data[closed.contentStart:tag.Start()]
		n.descendants = len(p.nodes) - closed.node - 1
	}
	p.open = p.open[:depth]
	return nil
}

// partial returns the tree as far as it was read, to name a damaged product by.
func (p *parser) partial() tree {
	for _, open := range p.open {
		if open.node >= 0 {
			p.nodes[open.node].descendants = len(p.nodes) - open.node - 1
		}
	}
	return p.nodes
}
