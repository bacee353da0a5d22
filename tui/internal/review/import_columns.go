package review

import (
	"errors"

	"epitome/formats/feed"
	"epitome/model"
)

// A ColumnQuestion asks which column of a spreadsheet holds the key, or the summary.
type ColumnQuestion struct {
	Text model.Message
	// Columns are the answers, the likeliest first.
	Columns []feed.Column

	isKey   bool
	request ImportRequest
}

// ColumnQuestion returns the question that stopped an import which began in the editor, or nil.
func (q *Queue) ColumnQuestion() *ColumnQuestion {
	doubt, isDoubt := errors.AsType[*feed.ColumnDoubt](q.Failure())
	// A choice of column holds for every source, so among several it is left to the flags.
	if !isDoubt || len(doubt.Columns) == 0 || len(q.importing.request.Sources) != 1 {
		return nil
	}
	text := model.Say("Which column holds the summary?", "Quelle colonne contient le résumé ?")
	if doubt.IsKey {
		text = model.Say("Which column identifies the record?", "Quelle colonne identifie la notice ?")
	}
	return &ColumnQuestion{Text: text, Columns: doubt.Columns, isKey: doubt.IsKey, request: q.importing.request}
}

// Answer returns the request to make again, with a column.
func (c *ColumnQuestion) Answer(column feed.Column) ImportRequest {
	request := c.request
	if c.isKey {
		request.Options.KeyColumn = column.Name
	} else {
		request.Options.TextColumn = column.Name
	}
	return request
}
