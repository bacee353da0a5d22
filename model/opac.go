package model

import (
	"slices"
	"strings"
)

// OPAC names a public catalogue whose display differs from the standards'.
type OPAC string

// The catalogues. The empty OPAC is the same as StandardOPAC.
const (
	StandardOPAC OPAC = "standard"
	Koha         OPAC = "koha" // release 24.05
	Evergreen    OPAC = "evergreen"
	VuFind       OPAC = "vufind"
)

// OPACs lists the catalogues.
func OPACs() []OPAC { return []OPAC{StandardOPAC, Koha, Evergreen, VuFind} }

// Name returns the catalogue's name for people.
func (o OPAC) Name() string {
	switch o {
	case Koha:
		return "Koha"
	case Evergreen:
		return "Evergreen"
	case VuFind:
		return "VuFind"
	default:
		return "Standard"
	}
}

// A catalogueDisplay shows one field; first says that none was shown before it.
type catalogueDisplay func(s *Standard, f Field, options DisplayOptions, first bool) Paragraph

// hidden lists the displayable subfields of f that shows does not accept.
func (s *Standard) hidden(f Field, shows func(i int, code string) bool) []string {
	var codes []string
	for i, sub := range f.Subfields {
		role := s.field.Role(sub.Code)
		if (role.IsProse() || role == RoleLink) && !isBlank(sub.Value) && !shows(i, sub.Code) && !slices.Contains(codes, sub.Code) {
			codes = append(codes, sub.Code)
		}
	}
	return codes
}

// plainSubfields shows, after a label, the subfields that shows accepts.
func (s *Standard) plainSubfields(f Field, label Run, shows func(i int, code string) bool) Paragraph {
	p := Paragraph{Hidden: s.hidden(f, shows)}
	for i, sub := range f.Subfields {
		if shows(i, sub.Code) && !isBlank(sub.Value) {
			if len(p.Runs) == 0 {
				p.addWords(label)
			}
			p.addWords(Run{Text: readable(sub.Value)})
		}
	}
	return p
}

func koha520(s *Standard, f Field, options DisplayOptions, _ bool) Paragraph {
	constant := s.constant(f.Ind1, options)
	if constant.Text == "" {
		constant = s.constant(Blank, options)
	}
	p := s.plainSubfields(f, constant, func(_ int, code string) bool { return code == "a" || code == "b" || code == "c" })
	p.Hidden = slices.DeleteFunc(p.Hidden, func(code string) bool { return code == "u" })
	for _, address := range f.values("u") {
		if len(p.Runs) == 0 {
			p.addWords(constant)
		}
		p.addWords(addressRun(address))
	}
	return p
}

func evergreen520(s *Standard, f Field, options DisplayOptions, first bool) Paragraph {
	var constant Run
	if first {
		constant = s.constant(Blank, options)
	}
	return s.plainSubfields(f, constant, func(_ int, code string) bool {
		return len(code) == 1 && strings.ContainsAny(code, "abcdefghijklmnopqrstuvwxyz")
	})
}

func vufind520(s *Standard, f Field, _ DisplayOptions, _ bool) Paragraph {
	return s.plainSubfields(f, Run{}, func(_ int, code string) bool { return code == "a" })
}

func koha330(s *Standard, f Field, options DisplayOptions, first bool) Paragraph {
	var constant Run
	if first {
		constant = label(Say("Abstract", "Résumé").In(options.Lang), options.Lang)
	}
	p := s.plainSubfields(f, constant, func(i int, _ string) bool { return i == f.index("a") })
	if len(p.Runs) > 0 {
		p.add(".")
		p.Continues = !first
	}
	return p
}
