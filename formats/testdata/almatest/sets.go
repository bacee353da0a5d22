package almatest

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
)

// Titles is the content of a set of bibliographic records.
const Titles = "BIB_MMS"

type set struct {
	content string
	members []string
}

// PutSet stores a set of the library's.
func (s *Server) PutSet(id, content string, members ...string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sets[id] = set{content: content, members: members}
}

func (s *Server) getSet(c call, id string, wantsMembers bool) {
	found, exists := s.sets[id]
	switch {
	case !exists || c.key != Key:
		c.fail(http.StatusBadRequest, "60107", "Invalid set ID.")
	case wantsMembers:
		c.send(found.page(c))
	default:
		c.send(fmt.Sprintf(`<set><id>%s</id><name>A set</name><type desc="Itemized">ITEMIZED</type>`+
			`<content desc="Some">%s</content><number_of_members link="">%d</number_of_members></set>`,
			id, found.content, len(found.members)))
	}
}

// page has 10 members unless more are asked for, and never more than 100.
func (s set) page(c call) string {
	offset, _ := strconv.Atoi(c.FormValue("offset"))
	limit, err := strconv.Atoi(c.FormValue("limit"))
	if err != nil {
		limit = 10
	}
	rest := s.members[min(offset, len(s.members)):]
	var out strings.Builder
	fmt.Fprintf(&out, `<members total_record_count="%d">`, len(s.members))
	for _, id := range rest[:min(limit, 100, len(rest))] {
		fmt.Fprintf(&out, `<member link=""><id>%s</id><description>A title</description></member>`, id)
	}
	return out.String() + "</members>"
}
