package catalogue

import (
	"epitome/formats/internal/system"
	"epitome/model"
)

// Cost says how many requests it will take to read some records one by one and to save
// some, if the system counts them and they are many. It opens no connection.
func (s *Store) Cost(read, saved int) model.Message {
	return s.cost(system.Work{Read: read, Saved: saved})
}

func (s *Store) cost(work system.Work) model.Message {
	if metered, isMetered := s.system.(system.Metered); isMetered {
		return metered.Cost(work)
	}
	return model.Message{}
}

func (s *Store) announce(work system.Work) {
	if cost := s.cost(work); !cost.IsZero() && s.tell != nil {
		s.tell(cost)
	}
}
