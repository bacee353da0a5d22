package iso2709

import "epitome/model"

// What can be wrong with a record.
var (
	noDirectory = model.Say(
		"no leader and directory can be found",
		"ni guide (label) ni répertoire reconnaissables")
	wrongBase = model.Say(
		"the leader gives a wrong base address",
		"le guide (label) donne une adresse de base erronée")
	noDirectoryEnd = model.Say(
		"the directory has no terminator",
		"le répertoire n'a pas de terminateur")
	noRecordEnd = model.Say(
		"the record terminator is missing",
		"le terminateur de notice manque")
	strayData = model.Say(
		"some data belongs to no field of the directory",
		"des données n'appartiennent à aucune zone du répertoire")
	noLastFieldEnd = model.Say(
		"the last field has no terminator",
		"la dernière zone n'a pas de terminateur")
	wrongLengths = model.Say(
		"the directory's lengths are wrong; the fields were found by their terminators",
		"les longueurs du répertoire sont erronées ; les zones ont été retrouvées par leurs terminateurs")
	fieldTooLong = model.Say(
		"a field is too long for the directory",
		"une zone est trop longue pour le répertoire")
	wrongDirectory = model.Say(
		"the directory does not match the fields",
		"le répertoire ne correspond pas aux zones")
)
