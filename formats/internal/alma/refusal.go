package alma

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"net/http"
	"strings"

	"epitome/formats/internal/system"
	"epitome/formats/internal/web"
)

// A right is what a key is given in Ex Libris's Developer Network, in its words.
type right string

const (
	toReadBibs  right = "Bibs, Read-only"
	toWriteBibs right = "Bibs, Read/write"
	toReadSets  right = "Configuration, Read-only"
)

func rightToRead(path string) right {
	if strings.HasPrefix(path, "/conf/") {
		return toReadSets
	}
	return toReadBibs
}

// A complaint is one of Alma's errors.
type complaint struct {
	Code    string `xml:"errorCode" json:"errorCode"`
	Message string `xml:"errorMessage" json:"errorMessage"`
}

// complaintIn reads XML or JSON, since the gateway does not always answer as it is asked.
// It returns an empty complaint for a body that is not Alma's.
func complaintIn(body []byte) complaint {
	var said struct {
		List struct {
			Errors []complaint `xml:"error" json:"error"`
		} `xml:"errorList" json:"errorList"`
	}
	if xml.Unmarshal(body, &said) != nil {
		_ = json.Unmarshal(body, &said) // whatever has the right shape is kept
	}
	if len(said.List.Errors) == 0 {
		return complaint{}
	}
	return said.List.Errors[0]
}

// refusal explains an answer other than 200 to a call that needs a right.
func (c *client) refusal(answer web.Response, needed right) *system.Error {
	said := complaintIn(answer.Body)
	words := c.quote(cmp.Or(strings.TrimSpace(said.Code+" "+said.Message), http.StatusText(answer.Status)))
	isForbidden := answer.Status == http.StatusUnauthorized || answer.Status == http.StatusForbidden
	failure := &system.Error{Reach: system.OfSetUp, Answer: answer}
	switch {
	case said.Code == "402203", said.Code == "402204":
		failure.Reach, failure.Reason = system.NoRecord, system.ErrNoRecord.Reason
	case said.Code == "DAILY_THRESHOLD":
		failure.Reason = quotaSpent(c.name)
	case answer.Status == http.StatusTooManyRequests:
		failure.Reach, failure.Reason = system.Passing, busy
	case web.Passing(answer.Status):
		failure.Reach, failure.Reason = system.Passing, answered(answer.Status, words)
	case said.Code == "UNAUTHORIZED":
		failure.Reason = lacks(c.name, needed)
	case isForbidden, said.Code == "INVALID_REQUEST", strings.Contains(string(answer.Body), "Invalid API Key"):
		failure.Reason = wrongKey(c.name, words)
	case answer.Status == http.StatusNotFound && said.Code == "":
		failure.Reason = errNotAlma.Reason
	default:
		failure.Reach, failure.Reason = system.OfRecord, answered(answer.Status, words)
	}
	return failure
}
