package prose

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"epitome/model/internal/chars"
)

var (
	// wordPattern is the settings that Word pastes before a text.
	wordPattern = chars.Pattern(`(?:\d{3,4}x\d{3,4} +)?(?:Normal\.dotm .{0,80}?)?(?:Normal +)?\b0(?: +(?:\d+|pt))*` +
		`(?:(?: +(?:false|true)){2,}| +MicrosoftInternetExplorer4)` +
		`(?: +(?:[A-Z]{2}(?:-[A-Z]{2,4})?|X-NONE|MicrosoftInternetExplorer4)\b)* *|Normal 0 false *`)
	// stylePattern is a rule of CSS, with its comment and its selectors.
	stylePattern = chars.Pattern(`(?:/\*[^*]*\*/\s*)?(?:[\w.#@*\\:-]+,\s*)*[\w.#@*\\:-]+\s*` +
		`\{\s*[a-z-]{4,}\s*:[^{}]*[;\w"]\s*\} *`)
)

// Residue finds what other programs leave in a text: Word's settings, styles that
// have lost their tags, and notation such as {sub x}.
func Residue(text string) Faults {
	var found Faults
	if strings.Contains(text, "Normal 0") || strings.Contains(text, "false false") ||
		strings.Contains(text, "false  false") {
		found = matches(wordPattern(), text)
	}
	if strings.Contains(text, "/") || strings.Contains(text, "[") {
		found = found.merged(notations(text))
	}
	if strings.Contains(text, `\`) {
		found = found.merged(backslashes(text))
	}
	if !strings.Contains(text, "{") {
		return found
	}
	if hasDeclaration(text) {
		found = found.merged(matches(stylePattern(), text))
	}
	// A style of Word that was cut has no end to be found.
	if at := strings.Index(text, "{mso-"); at >= 0 {
		found = found.merged(Faults{fault(at, at+len("{mso-"), "", Unknown)})
	}
	return found.merged(braces(text))
}

// hasDeclaration reports a brace that opens like a rule of CSS, which is slow to seek.
func hasDeclaration(text string) bool {
	for at := range offsetsOf(text, "{") {
		property := strings.TrimLeft(text[at+1:], " \r\n\tabcdefghijklmnopqrstuvwxyz-")
		if strings.HasPrefix(property, ":") {
			return true
		}
	}
	return false
}

func matches(pattern *regexp.Regexp, text string) Faults {
	var found Faults
	for _, m := range pattern.FindAllStringIndex(text, -1) {
		found = append(found, fault(m[0], m[1], "", Likely))
	}
	return found
}

// The notation of the abstracts of the US Department of Energy.
var (
	braceAccents = map[string]string{
		"bar": "\u0304", "ovr": "\u0304", "tilde": "\u0303", "hat": "\u0302", "cflx": "\u0302", "dot": "\u0307",
		"rvec": "\u20d7", "vec": "\u20d7",
	}
	braceSymbols = map[string]string{
		"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "var_epsilon": "ε", "eta": "η",
		"theta": "θ", "lambda": "λ", "mu": "μ", "micro": "µ", "nu": "ν", "pi": "π", "rho": "ρ", "sigma": "σ",
		"tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω", "Delta": "Δ", "Lambda": "Λ", "Omega": "Ω",
		"approx": "≈", "approximately": "≈", "times": "×", "degree": "°", "degrees": "°", "plus_minus": "±",
		"yields": "→", "le": "≤", "ge": "≥", "radical": "√", "infinity": "∞", "angstrom": "Å", "Angstrom": "Å",
		"kappa": "κ", "xi": "ξ", "zeta": "ζ", "upsilon": "υ", "Gamma": "Γ", "Sigma": "Σ", "Phi": "Φ", "Psi": "Ψ",
		"Upsilon": "Υ", "Xi": "Ξ", "gt": ">", "lt": "<", "minus": "−", "prime": "′", "dollar": "$", "copy": "©",
		"center_dot": "·", "triple_bond": "≡", "circle_plus": "⊕", "circle_dot": "⊙", "l_brace": "{", "r_brace": "}",
	}
)

// braces finds the outermost pieces of notation, with those inside them spelled out.
func braces(text string) Faults {
	var found Faults
	var open []int
	for at, mark := range offsetsOf(text, "{}") {
		if mark == '{' {
			open = append(open, at)
			continue
		}
		if len(open) == 0 {
			continue
		}
		start := open[len(open)-1]
		open = open[:len(open)-1]
		const longest = 80 // bytes
		if at-start > longest {
			continue
		}
		if with, known := spelledOut(text[start+1 : at]); known {
			for len(found) > 0 && found[len(found)-1].Start > start {
				found = found[:len(found)-1]
			}
			found = append(found, fault(start, at+1, with, Likely))
		}
	}
	return found
}

func spelledOut(notation string) (string, bool) {
	name, operand, hasOperand := strings.Cut(notation, " ")
	if !hasOperand {
		symbol, known := braceSymbols[name]
		return symbol, known
	}
	accent, isAccent := braceAccents[name]
	if !isAccent && name != "sub" && name != "sup" {
		return "", false
	}
	operand = braces(operand).Repaired(operand)
	if isAccent {
		_, size := utf8.DecodeRuneInString(operand)
		return operand[:size] + accent + operand[size:], true
	}
	return shifted(name, operand), true
}

const baseline = "0123456789+-−=()"

var (
	raised  = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾")
	lowered = []rune("₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎")
	// ordinalEndings read as well on the line, and signs are raised already.
	ordinalEndings = setOf("e er ers re ère ème es nd rd st th me lle ® ™ ° * †")
)

// shifted writes an exponent ("sup") or an index ("sub") in plain text, so that
// it cannot be read as part of what it follows.
func shifted(name, operand string) string {
	digits, sign := raised, "^"
	if name == "sub" {
		digits, sign = lowered, "_"
	}
	switch {
	case strings.Trim(operand, baseline) == "" && !strings.ContainsFunc(operand, isWordRune):
		return strings.Map(func(r rune) rune {
			if n := strings.IndexRune(baseline, r); n >= 0 {
				return digits[utf8.RuneCountInString(baseline[:n])]
			}
			return r
		}, operand)
	case name == "sup" && operand == "o":
		return "°"
	case name == "sup" && ordinalEndings.has(operand):
		return operand
	case utf8.RuneCountInString(operand) == 1:
		return sign + operand
	}
	return sign + "(" + operand + ")"
}

var latexCommands = setOf(`alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi pi rho sigma
	tau phi varphi chi psi omega upsilon ell times pm mp sim simeq approx le leq ge geq neq to rightarrow leftarrow
	infty cdot ldots dots circ prime sqrt frac sum int partial nabla bar overline hat tilde vec mathrm mathbf mathbb
	mathcal mathit mathfrak text textit textbf textrm emph rm it bf em cal cite ref begin end left right in subset
	log ln odot langle rangle`)

// LaTeX finds commands such as \rho, and the ^{ and _{ of formulas.
func LaTeX(text string) Faults {
	var found Faults
	for at, mark := range offsetsOf(text, `\{$`) {
		command := wordAt(text, at+1)
		switch {
		case mark == '$' && isOneOf(chars.RuneAt(text, at+1), "^_") && !strings.HasPrefix(text[at+2:], "{"):
			found = append(found, fault(at, at+2, "", Unknown))
		case mark == '{' && isOneOf(chars.RuneBefore(text, at), "^_"):
			found = append(found, fault(at-1, at+1, "", Unknown))
		case mark == '\\' && latexCommands.has(strings.ToLower(command)) && !strings.Contains(tokenAround(text, at), `:\`):
			found = append(found, fault(at, at+1+len(command), "", Unknown))
		}
	}
	return found
}
