package prose

import (
	"html"
	"strings"
	"unicode/utf8"

	"epitome/model/internal/chars"
)

// A mathNode is an element of MathML that is still open, with its children as text.
type mathNode struct {
	name     string
	children []string
}

// mathText writes MathML on one line, so that x² is not read as x2, nor a half as 12.
func mathText(content string) string {
	open := []mathNode{{}}
	add := func(text string) {
		last := &open[len(open)-1]
		last.children = append(last.children, text)
	}
	closeLast := func() {
		last := open[len(open)-1]
		open = open[:len(open)-1]
		add(last.text())
	}
	done := 0
	for at := range offsetsOf(content, "<") {
		t, isTag := tagAt(content, at)
		if !isTag || at < done {
			continue
		}
		if characters := content[done:at]; !chars.IsBlank(characters) {
			add(html.UnescapeString(characters))
		}
		done = t.End
		if !t.isClosing {
			open = append(open, mathNode{name: t.name})
		}
		if (t.isClosing || t.isEmpty) && len(open) > 1 {
			closeLast()
		}
	}
	add(strings.TrimSpace(content[done:]))
	for len(open) > 1 {
		closeLast()
	}
	return open[0].text()
}

func (n mathNode) text() string {
	parts, all := n.children, strings.Join(n.children, "")
	switch {
	case n.name == "annotation", n.name == "annotation-xml", n.name == "mphantom":
		return ""
	case n.name == "mspace":
		return " "
	case n.name == "mi", n.name == "mn", n.name == "mo":
		// The signs for "times" and "of" are invisible.
		return strings.Trim(all, " \t\r\n\u2061\u2062\u2063")
	case n.name == "msqrt":
		return "√" + grouped(all)
	case n.name == "mfenced":
		return "(" + strings.Join(parts, ", ") + ")"
	case n.name == "mtr":
		return strings.Join(parts, " ")
	case n.name == "mtable":
		return strings.Join(parts, "; ")
	case len(parts) == 2:
		return pairText(n.name, parts[0], parts[1])
	case len(parts) == 3 && (n.name == "msubsup" || n.name == "munderover"):
		return parts[0] + shifted("sub", parts[1]) + shifted("sup", parts[2])
	}
	return all
}

// pairText writes an element that has two children.
func pairText(name, first, second string) string {
	switch name {
	case "mover":
		if isOneOf(chars.RuneAt(second, 0), "¯‾") && utf8.RuneCountInString(first) == 1 {
			return first + braceAccents["bar"]
		}
		return first + shifted("sup", second)
	case "msup":
		return first + shifted("sup", second)
	case "msub", "munder":
		return first + shifted("sub", second)
	case "mfrac":
		return grouped(first) + "/" + grouped(second)
	case "mroot":
		return grouped(first) + "^(1/" + grouped(second) + ")"
	}
	return first + second
}

// grouped puts brackets round anything but one sign or one number.
func grouped(text string) string {
	if utf8.RuneCountInString(text) == 1 || chars.AllDigits(text) {
		return text
	}
	return "(" + text + ")"
}
