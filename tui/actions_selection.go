package tui

import "epitome/model"

func selectionActions() []action {
	return []action{
		{
			id: markAction,
			name: model.Say(
				"Start selecting text with the arrow keys",
				"Commencer à sélectionner du texte avec les flèches"),
			short:   model.Say("select", "sélectionner"),
			keys:    []string{controlSpace},
			run:     toggleMark,
			onText:  true,
			applies: hasTextAtHand,
		},
		{
			id:   "select-all",
			name: model.Say("Select all the text", "Sélectionner tout le texte"),
			keys: []string{"alt+a"},
			run:  (*editor).SelectAll,
		},
		{
			id:      cutTextAction,
			name:    model.Say("Cut the selected text", "Couper le texte sélectionné"),
			short:   model.Say("cut", "couper"),
			keys:    []string{"ctrl+x"},
			run:     (*editor).cutText,
			onText:  true,
			applies: (*editor).hasSelection,
		},
		{
			id:      copyTextAction,
			name:    model.Say("Copy the selected text", "Copier le texte sélectionné"),
			short:   model.Say("copy", "copier"),
			keys:    []string{"ctrl+c"},
			run:     copySelection,
			onText:  true,
			applies: (*editor).hasSelection,
		},
		{
			id:      "paste-text",
			name:    model.Say("Paste the copied text", "Coller le texte copié"),
			keys:    []string{"ctrl+v"},
			run:     (*editor).pasteText,
			onText:  true,
			applies: (*editor).canPasteText,
		},
		{
			id:    splitAction,
			name:  model.Say("Split the field here", "Scinder la zone ici"),
			short: model.Say("split", "scinder"),
			keys:  []string{"alt+s"},
			run:   (*editor).SplitField,
		},
		{
			id:   "join-field",
			name: model.Say("Join this field with the next", "Réunir cette zone et la suivante"),
			keys: []string{"alt+j"},
			run:  (*editor).JoinField,
		},
		{
			id:    toMoreTextAction,
			name:  model.Say("Move to the expansion ($b)", "Déplacer vers le développement ($b)"),
			short: model.Say("to expansion", "en développement"),
			keys:  []string{"alt+e"},
			run:   func(e *editor) { e.MoveText(model.RoleMoreText) },
		},
		{
			id:    toSourceAction,
			name:  model.Say("Move to the source", "Déplacer vers la source"),
			short: model.Say("to source", "en source"),
			keys:  []string{"alt+o"},
			run:   func(e *editor) { e.MoveText(model.RoleSource) },
		},
	}
}
