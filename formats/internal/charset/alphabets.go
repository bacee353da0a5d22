package charset

import (
	"slices"
	"strings"
	"sync"
	"unicode"
)

// surprise is how unlikely something is, in bits: each one halves the odds.
type surprise float32

// An alphabet is what some languages write beyond ASCII.
type alphabet struct {
	// languages are codes of ISO 639-2.
	languages string
	// rarity is the surprise of meeting it in a record that does not name it.
	rarity surprise
	// letters has up to four tiers, from the most frequent, separated by spaces.
	letters string
	// sets are those, beyond the library sets, in which it is usually found.
	sets string
}

var alphabets = [...]alphabet{
	{languages: "fre", rarity: 0, letters: "é èà êçôîâ ùûëïœü"},
	{languages: "ger gsw", rarity: 1, letters: " äüöß  é"},
	{languages: "spa glg baq", rarity: 1, letters: " óíáéñ ú üºª"},
	{languages: "por", rarity: 3, letters: " ãçéáí óêõúàâ ôºª"},
	{languages: "ita", rarity: 3, letters: " àè òùéì "},
	{languages: "cat oci", rarity: 6, letters: " éóàèí òçúï ü"},
	{languages: "dut afr", rarity: 4, letters: " ë éï èöêüó"},
	{languages: "swe fin", rarity: 4, letters: "äöå   é"},
	{languages: "dan nor nob nno", rarity: 4, letters: " åøæ  é"},
	{languages: "ice fao", rarity: 10, letters: "ð áíþóæö úé ýø"},
	{languages: "gle gla wel bre", rarity: 9, letters: " áíéóú àèìòùâŵô ŷêîûñ"},
	{languages: "alb", rarity: 11, letters: "ë  ç"},
	{languages: "est", rarity: 11, letters: " äõü ö šž", sets: "cp1257"},
	{languages: "cze", rarity: 7, letters: "íá ěéřžýčš ůú ňťďó", sets: "cp1250 latin2"},
	{languages: "slo", rarity: 9, letters: "áí ýčéžšúľť ôňóďä ĺŕ", sets: "cp1250 latin2"},
	{languages: "pol", rarity: 6, letters: "ł ęążóść ń ź", sets: "cp1250 latin2"},
	{languages: "hun", rarity: 7, letters: "éá óöőíü úű", sets: "cp1250 latin2"},
	{languages: "hrv slv bos srp scr scc", rarity: 8, letters: " čšžć đ", sets: "cp1250 latin2"},
	{languages: "rum mol", rarity: 8, letters: "ă îşţșțâ", sets: "cp1250 latin2"},
	{languages: "tur aze kur", rarity: 7, letters: "ı üşçğö İ âîûə", sets: "cp1254"},
	{languages: "lit", rarity: 10, letters: " ėšųžąį ūčę", sets: "cp1257"},
	{languages: "lav", rarity: 10, letters: "āī ēš ūņļž ķģč", sets: "cp1257"},
	{languages: "mlt epo", rarity: 13, letters: " ħżġċĉĝŭŝ àĵ ĥ", sets: "iso88593"},
	{
		languages: "vie", rarity: 9, sets: "cp1258",
		letters: " đưàáôêơâạệếộ ảấầậắặềểịọốồổớờợủụứừữựăìíòóùúýãẩẫằẳẵẹẻẽễỉĩỏỗởỡũửỳỷỹèéõ",
	},
	// Catalogues write these languages in Latin letters too.
	{languages: "ara per urd heb yid ota", rarity: 5, letters: "ā īʻūḥ ṣṭʼḍẓḳṿá ʹōẕšġ"},
	{languages: "san hin ben tam mar pli tib", rarity: 7, letters: "ā īśṇṣū ṭḍṃṛṅñḥḷēōṁ ṟḻṉź"},
	{languages: "jpn kor chi gre grc mao haw", rarity: 5, letters: "ō ūēŏŭʻʼā üī"},
	{languages: "rus ukr bul bel", rarity: 6, letters: " ĭʹ ėïëŭ ʺīǐ"},

	{
		languages: "rus bul", rarity: 3, sets: "cp1251 koi8r cp866 maccyrillic",
		letters: "оеаинтсрвл кмдпуяыь гзбчйхжшюц щэфъё",
	},
	{languages: "ukr bel", rarity: 5, letters: "оаниівтерс клудмпзяь бгчхцїжйюєшыў щфґэё", sets: "cp1251 koi8u"},
	{languages: "srp scc mac", rarity: 6, letters: "аиоенрстјв удкмплз гбчшцћњжљх фђџѓќѕ", sets: "cp1251"},
	{languages: "gre grc", rarity: 4, letters: "αοτιενσρηπκυμς λίόάέήωγδύ χθφώβξ ζψϊΐϋ", sets: "cp1253 iso88597"},
	{languages: "heb yid", rarity: 4, letters: "יוהלארתמב שנעםדכקח פסןגצט זךףץ", sets: "cp1255"},
	{
		languages: "ara per urd", rarity: 4, sets: "cp1256 iso88596",
		letters: "اليمونرتبی ةدعسفهكقحأک جشطصىخإزذضث غئءظآؤپگچژ",
	},
	{
		languages: "tha", rarity: 5, sets: "cp874",
		letters: "านรอกเงม่้ั ยลวดทีิตสะบปหไแคข พใจชุืู็โำ์ถผศึซ ณธษญภฟฐฉๆฝฎฤฮฏ๊๋ฒฬฑฆ",
	},
}

// The surprise of a letter in each tier of its alphabet, and in none.
var (
	accentTiers = [4]surprise{5.5, 7, 9, 11.5}
	scriptTiers = [4]surprise{4, 5.5, 7, 10}
)

const foreignLetter surprise = 24

// byAlphabet holds a surprise for each alphabet.
type byAlphabet [len(alphabets)]surprise

func (b *byAlphabet) least() surprise { return slices.Min(b[:]) }

// letterSurprises has the small letters of every alphabet.
var letterSurprises = sync.OnceValue(func() map[rune]*byAlphabet {
	table := map[rune]*byAlphabet{}
	for i, a := range alphabets {
		for tier, letters := range strings.Split(a.letters, " ") {
			for _, r := range letters {
				if table[r] == nil {
					table[r] = new(byAlphabet)
					for j := range alphabets {
						table[r][j] = foreignLetter
					}
				}
				table[r][i] = accentTiers[tier]
				if r >= 0x370 && !unicode.Is(unicode.Latin, r) {
					table[r][i] = scriptTiers[tier]
				}
			}
		}
	}
	return table
})

// alphabetsOf gives the indexes of the alphabets of each language.
var alphabetsOf = sync.OnceValue(func() map[string][]int {
	table := map[string][]int{}
	for i, a := range alphabets {
		for code := range strings.FieldsSeq(a.languages) {
			table[code] = append(table[code], i)
		}
	}
	return table
})

// alphabetSets has the sets of each alphabet.
var alphabetSets = sync.OnceValue(func() (sets [len(alphabets)][]*Set) {
	for i, a := range alphabets {
		sets[i] = setsNamed(a.sets)
	}
	return sets
})

// asciiLetters is the surprise of a to z, averaged over the languages of Europe.
var asciiLetters = [26]surprise{
	3.5, 6, 5, 4.5, 3, 6, 6, 5.5, 3.7, 7, 6, 4.3, 5, // a to m
	3.8, 3.8, 5.3, 7.5, 4, 4, 4, 4.6, 6, 6.5, 8, 6.3, 7,
}

// frequentInAsia holds characters that make up much of any Chinese, Japanese or Korean text.
const frequentInAsia = "的一是不了在人有我他这這中大来來上国國个個到说說们們为為子和你地出道也时時年得就那要下以生会會自着著" +
	"去之过過家学學对對可里后後小么心多天而能好都然没日于於起还发發成事只作当當想看文无無开開手十用主行方又如前所本见見经經" +
	"面公同三已老从從动動两长長知民样现現分将將外但身些与與高意进進把法此实實回二理美点月明其种種全工己话部正名定女问力机機" +
	"等几很业業间間新世书書内內容介绍紹述研究史社论論及系代化关關术術者物语語" +
	"이다의는에을를하고가한지로기서사은도자리대어인시수적나정일아해들그있과와전부으것라제상보주국학문화성구여장소연책저한니습"
