package formats

import (
	"fmt"
	"slices"
	"strings"

	"epitome/model"
)

const leaderSize = 24

// leaderParts finds the codes of a leader by the digits around them: the
// length, 05-09, the two counts, the base address, 17-19 and the entry map.
var leaderParts = model.Pattern(`^(\d{5}| {0,5})([a-z].{0,4}?)(22)(\d{5}| {1,5})(.{0,3}?)(45.{0,2}) *$`)

// wholeLeader returns a leader of 24 characters that describes the structure of
// ISO 2709. One that has lost blanks keeps as many of its codes as can be placed.
func wholeLeader(leader string, std *model.Standard) string {
	if len(leader) > leaderSize && strings.TrimSpace(leader[leaderSize:]) == "" {
		leader = leader[:leaderSize]
	}
	var parts []string
	if len(leader) < leaderSize {
		parts = leaderParts().FindStringSubmatch(leader)
	}
	usual := func() string { return std.NewRecord().Leader }
	switch {
	case len(leader) > leaderSize:
		return leader
	case parts != nil:
		entryMap := parts[6] + usual()[20+len(parts[6]):]
		return fmt.Sprintf("%5s%-5s%s%5s%-3s%s", parts[1], parts[2], parts[3], parts[4], parts[5], entryMap)
	case len(leader) < leaderSize-2:
		codes, _, _ := strings.Cut(strings.TrimLeft(leader, "0123456789 "), " ")
		codes = codes[:min(len(codes), 4)]
		return usual()[:5] + codes + usual()[5+len(codes):]
	}
	whole := []byte(leader + "  "[:leaderSize-len(leader)])
	if whole[10] != '3' { // danMARC has three indicators
		whole[10] = '2'
	}
	whole[11], whole[20], whole[21] = '2', '4', '5'
	return string(whole)
}

// schemaLeader returns a MARC 21 leader with the fixed values that the schema of MARCXML requires.
func schemaLeader(leader string) string {
	if len(leader) != leaderSize || leader[10] == '3' || leader[10:12] == "22" && leader[20:] == "4500" {
		return leader
	}
	return leader[:10] + "22" + leader[12:20] + "4500"
}

func isAlephFormat(f model.Field) bool { return f.Tag == "FMT" && f.IsControl() }

func withAlephFormat(r model.Record, std *model.Standard) model.Record {
	if !slices.ContainsFunc(r.Fields, isAlephFormat) {
		r.Fields = slices.Concat([]model.Field{alephFormat(r, std)}, r.Fields)
	}
	return r
}

// alephFormat returns the FMT field that Aleph gives a record with this leader.
func alephFormat(r model.Record, std *model.Standard) model.Field {
	kind, level := byte('a'), byte('m')
	if len(r.Leader) == leaderSize {
		kind, level = r.Leader[6], r.Leader[7]
	}
	isAny := func(b byte, among string) bool { return strings.IndexByte(among, b) >= 0 }
	format := model.Field{Tag: "FMT", Value: "BK"}
	isMARC21 := std.ID() == "marc21"
	switch {
	case std.ID() == "unimarc-auth", isMARC21 && kind == 'z':
		format.Value = "AU"
	case isMARC21 && isAny(kind, "uvxy"):
		format.Value = "HO"
	case isAny(kind, "cdij"):
		format.Value = "MU"
	case isAny(kind, "ef"):
		format.Value = "MP"
	case isAny(kind, "gkor"):
		format.Value = "VM"
	case isMARC21 && kind == 'm', !isMARC21 && kind == 'l':
		format.Value = "CF"
	case isAny(kind, "pm"):
		format.Value = "MX"
	case isAny(level, "bis"):
		format.Value = "SE"
	}
	return format
}
