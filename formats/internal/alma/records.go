package alma

import (
	"context"
	"strings"

	"epitome/formats/internal/system"
)

// Get implements [system.System]. A record of the network keeps the library's id in its 001.
func (l *library) Get(ctx context.Context, id string) (system.Record, error) {
	b, err := l.own.bib(ctx, id)
	if err != nil {
		return system.Record{}, err
	}
	record := l.recordOf(b)
	networkID := b.links[networkZone]
	canBeSaved := record.Err == nil && record.ReadOnly.IsZero()
	if networkID == "" || !canBeSaved {
		return record, nil
	}
	shared, err := l.network.bib(ctx, networkID)
	switch {
	case system.ReachOf(err) == system.NoRecord:
		record.ReadOnly = notInNetwork(l.network.name, networkID)
	case err != nil:
		return system.Record{}, err
	case len(shared.links) > 0:
		record.ReadOnly = inCommunity
	default:
		record.XML, record.Envelope = renumbered(shared.record, networkID, id), shared.with(shared.record)
	}
	return record, nil
}

func (c *client) bib(ctx context.Context, id string) (bib, error) {
	if !isID(id) {
		return bib{}, system.ErrNoRecord
	}
	all, err := c.bibs(ctx, "/bibs/"+id, lastReserve)
	if err != nil {
		return bib{}, err
	}
	if len(all) != 1 || all[0].id != id {
		return bib{}, errOtherRecord
	}
	return all[0], nil
}

func (c *client) bibs(ctx context.Context, path string, keep int) ([]bib, error) {
	body, err := c.get(ctx, path, keep)
	if err != nil {
		return nil, err
	}
	all, err := readBibs(body)
	switch {
	case err == nil:
		return all, nil
	case strings.Contains(string(body), "<mms_id>"):
		return nil, errUnreadable
	}
	return nil, errNotAlma
}

// recordOf returns the library's own copy, and says where a save of it would lead.
func (l *library) recordOf(b bib) system.Record {
	record := system.Record{Key: b.id, XML: b.record, Envelope: b.with(b.record)}
	switch {
	case b.format != "" && !strings.Contains(b.format, "marc"):
		record.Err = notMARC(l.own.quote(b.format))
	case b.links[communityZone] != "":
		record.ReadOnly = inCommunity
	case b.links[networkZone] != "" && l.network == nil:
		record.ReadOnly = inNetwork(l.site.Name)
	case b.links[networkZone] != "":
		record.Warning = sharedWithMembers(l.network.name)
	case len(b.links) > 0:
		record.ReadOnly = inOtherZone
	case l.site.IsNetwork:
		record.Warning = sharedWithMembers(l.site.Name)
	}
	return record
}

// Put implements [system.System]. The record goes back in the envelope that it came in, to where that came from.
func (l *library) Put(ctx context.Context, read system.Record, document []byte) error {
	if !read.ReadOnly.IsZero() {
		return &system.Error{Reason: read.ReadOnly, IsUnsent: true}
	}
	all, err := readBibs(read.Envelope)
	if err != nil || len(all) != 1 || len(all[0].links) > 0 {
		return errNotRead
	}
	b := all[0]
	if b.id == read.Key {
		return l.own.put(ctx, b.id, b.with(document))
	}
	// Reading it back will also take a call of the library's own.
	if err := l.own.spare(reserve); err != nil {
		return err
	}
	return l.network.put(ctx, b.id, b.with(renumbered(document, read.Key, b.id)))
}

// Wait implements [system.System].
func (l *library) Wait(ctx context.Context, attempt int, err *system.Error) bool {
	return err.Reach == system.Passing && l.own.web.Wait(ctx, attempt, err.Answer)
}
