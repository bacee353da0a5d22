package prose

import (
	"html"
	"strings"

	"epitome/model/internal/chars"
)

var (
	// brokenEntityPattern has lost its semicolon. Only names that are no words are listed.
	brokenEntityPattern = chars.Pattern(`^&(?:#\d{2,4}|(?:amp|nbsp|quot|apos|[lr][sda]quo|[mn]dash|hellip|oelig|` +
		`[A-Za-z](?:acute|grave|circ|uml|cedil|tilde))\b)`)
	// brokenTagPattern has spaces where none may be, or was cut by the end of the text.
	brokenTagPattern = chars.Pattern(`^(?i:< ?(?:/ ?(?:p|b|i|em|strong|div|span|li|ul)|br ?/?) ?>|` +
		`<(?:/[a-z]{0,6}|br ?/?)$)`)
)

// brokenMarkup recognises a tag or an entity that a browser would not, as in "&eacute" and "< br>".
func brokenMarkup(text string, at int) (Fault, bool) {
	const longest = 20 // bytes
	rest := chars.Head(text[at:], longest)
	if written := brokenEntityPattern().FindString(rest); written != "" {
		f := fault(at, at+len(written), html.UnescapeString(written+";"), Likely)
		return f, !isAddress(tokenAround(text, at))
	}
	written := brokenTagPattern().FindString(rest)
	f := fault(at, at+len(written), "", Likely)
	if blockTags.has(strings.ToLower(strings.Trim(written, "</ >"))) {
		f.With = lineEnd
	}
	return f, written != ""
}

// endsInBrokenTag reports a text that was cut inside a tag.
func endsInBrokenTag(text string) bool {
	open := strings.LastIndexByte(text, '<')
	return open > strings.LastIndexByte(text, '>') && wordAt(strings.TrimPrefix(text[open+1:], "/"), 0) != ""
}
