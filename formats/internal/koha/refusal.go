package koha

import (
	"bytes"
	"encoding/json"
	"net/http"
	"strings"

	"epitome/formats/internal/system"
	"epitome/formats/internal/web"
	"epitome/model"
)

// An action is what was asked of a table.
type action int

const (
	reading action = iota
	listing
	writing
)

func (c *Client) permissionFor(asked action) string {
	switch {
	case asked != writing:
		return "catalogue"
	case c.table == Authorities:
		return "editauthorities"
	}
	return "edit_catalogue"
}

// refusal explains an answer other than 200.
func (c *Client) refusal(asked action, answer web.Response) *system.Error {
	said := complaintIn(answer.Body)
	words := c.signer.quote(said.words())
	failure := func(reach system.Reach, reason model.Message) *system.Error {
		return &system.Error{Reach: reach, Reason: reason, Answer: answer}
	}
	switch answer.Status {
	case http.StatusUnauthorized:
		if c.signer.ClientID == "" && !strings.HasPrefix(said.Error, "Authentication failure") {
			return failure(system.OfSetUp, basicOff)
		}
		return failure(system.OfSetUp, notSignedIn)
	case http.StatusForbidden:
		switch {
		case len(said.Required) > 0:
			return failure(system.OfSetUp, lacks(c.permissionFor(asked)))
		case asked == writing && strings.Contains(said.Error, "locked"):
			return failure(system.OfRecord, locked)
		case asked != writing && said.Error != "" && c.signer.ClientID == "":
			return c.signer.reject(failure(system.OfSetUp, wrongPassword(c.signer.User, words)))
		}
	case http.StatusNotFound, http.StatusMethodNotAllowed, http.StatusNotImplemented:
		switch {
		case said.Error != "" && asked != listing && answer.Status == http.StatusNotFound:
			return failure(system.NoRecord, system.ErrNoRecord.Reason)
		case words != "" || asked == writing:
			return failure(system.OfSetUp, tooOld)
		}
		return failure(system.OfSetUp, errNotKoha.Reason)
	}
	return otherRefusal(system.OfRecord, answer, words)
}

// refusal explains an answer that holds no token.
func (s *signer) refusal(answer web.Response) *system.Error {
	words := s.quote(complaintIn(answer.Body).words())
	switch answer.Status {
	case http.StatusBadRequest:
		return &system.Error{Reach: system.OfSetUp, Reason: oauthOff, Answer: answer}
	case http.StatusUnauthorized, http.StatusForbidden:
		return s.reject(&system.Error{Reach: system.OfSetUp, Reason: wrongKey(s.ClientID), Answer: answer})
	case http.StatusOK, http.StatusNotFound:
		return errNotKoha
	}
	return otherRefusal(system.OfSetUp, answer, words)
}

func otherRefusal(reach system.Reach, answer web.Response, words string) *system.Error {
	reason := answered(answer.Status, words)
	switch answer.Status {
	case http.StatusTooManyRequests:
		reason = busy
	case http.StatusServiceUnavailable:
		reason = unavailable
	}
	if web.Passing(answer.Status) {
		reach = system.Passing
	}
	return &system.Error{Reach: reach, Reason: reason, Answer: answer}
}

// A complaint is the body of a refusal, in any of its three shapes.
type complaint struct {
	Error    string                     `json:"error"`
	Required map[string]json.RawMessage `json:"required_permissions"`
	Errors   []struct {
		Path    string `json:"path"`
		Message string `json:"message"`
	} `json:"errors"`
}

// complaintIn returns an empty one for a body that is not Koha's.
func complaintIn(body []byte) complaint {
	var said complaint
	if json.Unmarshal(body, &said.Errors) != nil {
		_ = json.Unmarshal(body, &said) // whatever has the right shape is kept
	}
	return said
}

func (c complaint) words() string {
	if c.Error != "" || len(c.Errors) == 0 {
		return c.Error
	}
	return strings.TrimSpace(c.Errors[0].Path + " " + c.Errors[0].Message)
}

// isPage recognises the HTML that a portal or the public catalogue sends to any address.
func isPage(answer web.Response) bool {
	start := bytes.ToLower(answer.Body[:min(len(answer.Body), 200)])
	return bytes.Contains(start, []byte("<!doctype html")) || bytes.Contains(start, []byte("<html"))
}
