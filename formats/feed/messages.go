package feed

import (
	"cmp"

	"epitome/model"
)

// listed joins two messages with a comma, and joined with a semicolon. Either may be zero.
func listed(a, b model.Message) model.Message {
	if a.IsZero() || b.IsZero() {
		return cmp.Or(a, b)
	}
	return model.Say("%s, %s", "%s, %s", a, b)
}

func joined(a, b model.Message) model.Message {
	if a.IsZero() || b.IsZero() {
		return cmp.Or(a, b)
	}
	return model.Say("%s; %s", "%s ; %s", a, b)
}
