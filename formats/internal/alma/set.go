package alma

import (
	"context"
	"encoding/xml"
	"fmt"
	"iter"
	"slices"
	"sync"

	"epitome/formats/internal/system"
)

// A set is records that someone has gathered in Alma.
type set struct {
	client *client
	id     string

	mu sync.Mutex
	// members is nil until all have been listed once.
	members map[string]bool
}

// ofTitles are the contents of a set whose members are bibliographic records: all, physical, electronic or digital.
var ofTitles = []string{"BIB_MMS", "IEP", "IEE", "IED"}

type description struct {
	XMLName xml.Name `xml:"set"`
	Content string   `xml:"content"`
}

type membersPage struct {
	XMLName xml.Name `xml:"members"`
	Total   int      `xml:"total_record_count,attr"`
	IDs     []string `xml:"member>id"`
}

// pages yields the ids of the members. Alma counts a page from an offset, so a
// set that changes meanwhile would lose members unseen: that is an error.
func (s *set) pages(ctx context.Context, total func(int)) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) {
		if err := s.check(ctx); err != nil {
			yield(nil, err)
			return
		}
		seen := map[string]bool{}
		for size := -1; len(seen) != size; {
			offset := len(seen)
			page, err := read[membersPage](ctx, s, fmt.Sprintf("/members?limit=%d&offset=%d", pageSize, offset))
			if size < 0 {
				size = page.Total
			}
			for _, id := range page.IDs {
				seen[id] = true
			}
			hasRepeats, endsEarly := len(seen) != offset+len(page.IDs), len(page.IDs) == 0 && size > 0
			if err == nil && (page.Total != size || hasRepeats || endsEarly || len(seen) > size) {
				err = errSetChanged
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if len(seen) == size {
				s.remember(seen)
			}
			total(size)
			if !yield(page.IDs, nil) {
				return
			}
		}
	}
}

func (s *set) check(ctx context.Context) error {
	about, err := read[description](ctx, s, "")
	if err == nil && !slices.Contains(ofTitles, about.Content) {
		return notOfTitles(s.client.quote(about.Content))
	}
	return err
}

func read[T description | membersPage](ctx context.Context, s *set, rest string) (T, error) {
	var answer T
	body, err := s.client.get(ctx, "/conf/sets/"+s.id+rest, reserve)
	switch {
	case ctx.Err() != nil:
		return answer, ctx.Err()
	case err != nil && system.ReachOf(err) == system.OfRecord:
		return answer, noSet(err)
	case err != nil:
		return answer, err
	case xml.Unmarshal(body, &answer) != nil:
		return answer, errNotAlma
	}
	return answer, nil
}

func (s *set) remember(members map[string]bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.members = members
}

func (s *set) remembered() map[string]bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.members
}

// among returns those of some ids that are members. Only the first search has to list them.
func (s *set) among(ctx context.Context, ids []string) ([]string, error) {
	if s.remembered() == nil {
		for _, err := range s.pages(ctx, func(int) {}) {
			if err != nil {
				return nil, err
			}
		}
	}
	members := s.remembered()
	return slices.DeleteFunc(ids, func(id string) bool { return !members[id] }), nil
}
