package prose

import (
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

var (
	// impossibleEnds are the last letters that no word of a language has, but for the oddWords.
	impossibleEnds = map[textLanguage][]string{
		english: strings.Fields(`j q v iz yz tio sio cio gio ibl abl ac ec oc uc nc sc xc ti si ci gi di ni ri li mi
			tu su cu du gu qu nu pu bu ru lu mu tr dr pr br cr gr fr hr pl bl cl fl gl tl dl xp xa xe xi ifi nf
			nv nm sf lv rv dv tiona cia tia ica uen omm upp acc ecc occ agg ugg`),
		french: strings.Fields(`j v qu gu tio sio ibl abl tr dr pr br cr gr fr vr pl bl cl fl gl gn mm nn tt rr
			pp ff cc ph xp è ê ç î ô â û nf nv lv rv`),
	}
	oddWords = setOf(`cardiac maniac lilac almanac zodiac insomniac sac havoc bloc hoc doc sec spec zinc sync franc
		disc misc anti multi graffiti spaghetti taxi maxi fungi nuclei stimuli loci foci cacti alumni bacilli
		alkali chili deli broccoli safari tsunami origami sushi salami pastrami semi mini bikini martini emoji
		corgi yogi radii annuli moduli tori papyri coli pylori termini alveoli calculi menu guru flu tofu emu gnu
		situ tutu impromptu ratio patio axe deluxe annexe taxa quiz whiz facia acacia fascia inertia militia
		dementia minutia basilica replica silica erotica harmonica rev improv ambigu aigu exigu contigu
		bluff staff design watt off postdoc thesauri sarcophagi streptococci staphylococci glomeruli emboli literati
		confetti cognac manioc mica parsec showbiz exotica electronica sciatica consortia xiv xxi codec`)
)

// isFragment reports a last word that is spelled like no word of its language.
func isFragment(before, word string, language textLanguage) bool {
	previous := chars.RuneBefore(before, len(before)-1)
	// After a number it is a unit, and after a name it may be a species.
	if !isLowerCase(word) || len(word) < 3 || oddWords.has(word) || unicode.IsDigit(previous) || previous == '.' ||
		isCapitalised(wordBefore(before, len(before)-1)) {
		return false
	}
	word = lower(word)
	for _, end := range impossibleEnds[language] {
		if strings.HasSuffix(word, end) {
			return true
		}
	}
	return false
}
