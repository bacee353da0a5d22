package alma

import (
	"epitome/formats/internal/system"
	"epitome/model"
)

var (
	errNotAlma = &system.Error{Reach: system.OfSetUp, Reason: model.Say(
		"Alma's API does not answer at this address; url must be that of your region, "+
			"such as https://api-eu.hosted.exlibrisgroup.com",
		"l'API d'Alma ne répond pas à cette adresse ; url doit être celle de votre région, "+
			"comme https://api-eu.hosted.exlibrisgroup.com")}
	errUnreadable = &system.Error{Reason: model.Say(
		"Alma's answer is not well-formed XML",
		"la réponse d'Alma n'est pas du XML bien formé")}
	errOtherRecord = &system.Error{Reason: model.Say(
		"Alma sent a different record from the one requested",
		"Alma a répondu par une autre notice que celle demandée")}
	errNotRead = &system.Error{IsUnsent: true, Reason: model.Say(
		"internal error, please report it: the record was not read from where it is saved",
		"erreur interne, merci de la signaler : la notice n'a pas été lue là où elle s'enregistre")}
	errSetChanged = &system.Error{Reach: system.OfSetUp, Reason: model.Say(
		"the set changed while it was being read, so records could be missed; try again, or itemize it in Alma",
		"le jeu de résultats a changé pendant sa lecture, et des notices pourraient manquer ; "+
			"réessayez, ou faites-en un jeu exemplarisé dans Alma")}

	errDropped = model.Say(
		"Alma accepted the record but dropped the edit; see the normalization rules that it applies on saving",
		"Alma a accepté la notice mais écarté la modification ; "+
			"voir les règles de normalisation qu'il applique à l'enregistrement")
	errAltered = model.Say(
		"Alma does not hold what was sent: its normalization rules changed the edit, or someone saved just after",
		"Alma ne contient pas ce qui a été envoyé : ses règles de normalisation ont changé la modification, "+
			"ou quelqu'un a enregistré juste après")
	busy = model.Say(
		"Alma asks for fewer calls a second; try later, or set pause in the settings",
		"Alma demande moins d'appels par seconde ; réessayez plus tard, ou indiquez pause dans les réglages")

	inCommunity = model.Say(
		"This record is linked to the Community Zone, and cannot be changed through Alma's API.",
		"Cette notice est liée à la Zone de communauté, et ne peut pas être modifiée par l'API d'Alma.")
	inOtherZone = model.Say(
		"This record is linked to one outside the library, and a save could break the link.",
		"Cette notice est liée à une notice hors de la bibliothèque, et un enregistrement pourrait rompre ce lien.")
)

func inNetwork(name string) model.Message {
	return model.Say(
		"This record belongs to the Network Zone. To change it there, set network in [catalogues.%s].",
		"Cette notice appartient à la Zone réseau. Pour l'y modifier, indiquez network dans [catalogues.%s].", name)
}

func notInNetwork(network, id string) model.Message {
	return model.Say(
		"This record is linked to %s in the Network Zone, but @%s has no such record. "+
			"Check that its key is the network's.",
		"Cette notice est liée à %s dans la Zone réseau, mais @%s ne l'a pas. Vérifiez que sa clé est celle du réseau.",
		model.Visible(id), network)
}

func sharedWithMembers(network string) model.Message {
	return model.Say(
		"Records of the Network Zone are saved there, in @%s: every member library will see the change.",
		"Les notices de la Zone réseau y sont enregistrées, dans @%s : "+
			"toutes les bibliothèques membres verront la modification.", network)
}

func notAnID(name, path string) error {
	return model.Say(
		"“%s” is neither an MMS id nor a set; write @%s/MMS_ID or @%s/sets/SET_ID, with the number that Alma shows",
		"« %s » n'est ni un identifiant MMS ni un jeu de résultats ; "+
			"écrivez @%s/ID_MMS ou @%s/sets/ID_DU_JEU, avec le numéro qu'affiche Alma", model.Visible(path), name, name)
}

func cannotList(name string) model.Message {
	return model.Say(
		"Alma cannot list all its records; name a set, as @%s/sets/SET_ID, or a record, as @%s/MMS_ID",
		"Alma ne peut pas lister toutes ses notices ; indiquez un jeu de résultats, comme @%s/sets/ID_DU_JEU, "+
			"ou une notice, comme @%s/ID_MMS", name, name)
}

func sameKey(name, network string) error {
	return model.Say(
		"@%s and its network @%s were given the same API key; each needs its own",
		"@%s et son réseau @%s ont reçu la même clé d'API ; il faut à chacun la sienne", name, network)
}

func notMARC(format string) error {
	return model.Say("the record is not MARC, but “%s”", "la notice n'est pas en MARC, mais en « %s »", format)
}

func notOfTitles(content string) error {
	return &system.Error{Reach: system.OfSetUp, Reason: model.Say(
		"this is not a set of titles: its content is “%s”",
		"ce n'est pas un jeu de titres : son contenu est « %s »", content)}
}

func noSet(cause error) error {
	return &system.Error{Reach: system.OfSetUp, Reason: model.Say(
		"%s; check the set's id, and that the set is not private",
		"%s ; vérifiez l'identifiant du jeu de résultats, et qu'il n'est pas privé", cause)}
}

func quotaSpent(name string) model.Message {
	return model.Say(
		"@%s has used all of today's calls to Alma; go on tomorrow",
		"@%s a épuisé les appels à Alma de la journée ; reprenez demain", name)
}

func wrongKey(name, words string) model.Message {
	return model.Say(
		"Alma refuses the API key of @%s (%s); check the key, and that url is that of your region",
		"Alma refuse la clé d'API de @%s (%s) ; vérifiez la clé, et que l'url est celle de votre région", name, words)
}

func lacks(name string, needed right) model.Message {
	return model.Say(
		"the API key of @%s is unknown or lacks the permission “%s”; see the key in Ex Libris's Developer Network",
		"la clé d'API de @%s est inconnue ou n'a pas la permission « %s » ; "+
			"voir la clé dans le Developer Network d'Ex Libris", name, string(needed))
}

func answered(status int, words string) model.Message {
	return model.Say("Alma answered %d (%s)", "Alma a répondu %d (%s)", status, words)
}

func mayBeLocked(answer model.Message) model.Message {
	return model.Say(
		"%s; a colleague may have the record open in the Metadata Editor",
		"%s ; un collègue a peut-être la notice ouverte dans l'éditeur de métadonnées", answer)
}
