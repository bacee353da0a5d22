package koha

import (
	"context"
	"errors"
	"iter"
	"strconv"
	"strings"

	"epitome/formats/internal/system"
	"epitome/model"
)

// Kind is Koha among the library systems.
var Kind = system.Kind{
	Name:       "Koha",
	Settings:   []string{"user", "client_id"},
	Check:      check,
	SecretName: secretName,
	OPAC:       model.Koha,
	Open:       open,
}

func check(site system.Site) (key string, err error) {
	if (site.User == "") == (site.ClientID == "") {
		return "client_id", model.Say(
			"a Koha catalogue needs either user or client_id",
			"un catalogue Koha demande soit user, soit client_id")
	}
	return "", nil
}

func secretName(site system.Site) model.Message {
	if site.ClientID != "" {
		return model.Say("Secret of the API key for @%s", "Secret de la clé d'API pour @%s", site.Name)
	}
	return model.Say("Password of %s at @%s", "Mot de passe de %s pour @%s", site.User, site.Name)
}

// open takes nothing, "123", "authorities" or "authorities/123".
func open(site system.Site, path string) (system.System, string, error) {
	table, key := Biblios, strings.Trim(path, "/")
	if first, rest, _ := strings.Cut(key, "/"); first == string(Authorities) || first == string(Biblios) {
		table, key = Table(first), rest
	}
	if _, isID := idOf(key); key != "" && !isID {
		return nil, "", notAnID(site.Name, key)
	}
	secret, err := site.Secret()
	if err != nil {
		return nil, "", err
	}
	account := Account{User: site.User, ClientID: site.ClientID, Secret: secret}
	return newClient(site.URL, table, account, site.Web), key, nil
}

func notAnID(name, key string) error {
	return model.Say(
		"“%s” is not the number of a record in Koha; write @%s/123, or @%s/authorities/123",
		"« %s » n'est pas un numéro de notice de Koha ; écrivez @%s/123, ou @%s/authorities/123",
		model.Visible(key), name, name)
}

// idOf accepts what the integer column of an id can hold.
func idOf(key string) (int, bool) {
	id, err := strconv.ParseUint(key, 10, 31)
	return int(id), err == nil && id > 0
}

var (
	errDropped = model.Say(
		"Koha accepted the record but dropped the edit; see its record overlay rules, "+
			"and the preference MARCOverlayRules",
		"Koha a accepté la notice mais écarté la modification ; voir ses règles de fusion des notices, "+
			"et la préférence MARCOverlayRules")
	errAltered = model.Say(
		"Koha does not hold what was sent: its overlay rules changed the edit, or someone saved at the same moment",
		"Koha ne contient pas ce qui a été envoyé : ses règles de fusion ont changé la modification, "+
			"ou quelqu'un a enregistré au même moment")
)

// About implements [system.System].
func (c *Client) About() system.About {
	site, _, _ := strings.Cut(c.address, "/api/")
	about := system.About{
		Path:           string(c.table),
		Address:        c.address,
		Site:           site,
		KeysAreNumbers: true,
		Dropped:        errDropped,
		Altered:        errAltered,
	}
	if c.table == Authorities {
		about.Part = string(c.table)
	}
	return about
}

// Get implements [system.System].
func (c *Client) Get(ctx context.Context, key string) (system.Record, error) {
	id, isID := idOf(key)
	if !isID {
		return system.Record{}, system.ErrNoRecord
	}
	document, err := c.get(ctx, id)
	return c.record(id, document), err
}

var rewritesBiblios = model.Say(
	"When an authority is saved, Koha rewrites its heading in every bibliographic record linked to it, "+
		"even if the heading has not changed. With AuthorityMergeMode set to strict, those records can lose "+
		"subfields. “epitome revert” cannot undo that.",
	"Quand une autorité est enregistrée, Koha réécrit sa vedette dans toutes les notices bibliographiques liées, "+
		"même si la vedette n'a pas changé. Avec AuthorityMergeMode à strict, ces notices peuvent perdre "+
		"des sous-zones. « epitome revert » ne peut pas l'annuler.")

func (c *Client) record(id int, document []byte) system.Record {
	record := system.Record{Key: strconv.Itoa(id), XML: document}
	if c.table == Authorities {
		record.Warning = rewritesBiblios
	}
	return record
}

// Put implements [system.System]. Koha has no check of version.
func (c *Client) Put(ctx context.Context, read system.Record, document []byte) error {
	id, _ := idOf(read.Key)
	return c.put(ctx, id, document)
}

// List implements [system.System]. The record with the text as its id comes first.
func (c *Client) List(ctx context.Context, text string, _ func(int)) iter.Seq2[system.Record, error] {
	return func(yield func(system.Record, error) bool) {
		var first system.Record
		_, isID := idOf(text)
		if isID {
			var err error
			first, err = c.Get(ctx, text)
			if system.ReachOf(err) != system.NoRecord && (!yield(first, err) || err != nil) {
				return
			}
		}
		for record, err := range c.records(ctx, searchFor(c.table, text)) {
			if isID && errors.Is(err, errNoHeadings) {
				return
			}
			if (first.XML == nil || record.Key != first.Key) && !yield(record, err) {
				return
			}
		}
	}
}
