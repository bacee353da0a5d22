package koha

import (
	"net/http"

	"epitome/formats/internal/system"
	"epitome/model"
)

var (
	errNotKoha = &system.Error{Reach: system.OfSetUp, Reason: model.Say(
		"Koha's API does not answer at this address; url must be that of the staff interface",
		"l'API de Koha ne répond pas à cette adresse ; url doit être celle de l'interface professionnelle")}
	basicOff = model.Say(
		"Koha's API does not accept passwords; turn on the system preference RESTBasicAuth, or set client_id",
		"Koha n'accepte pas de mot de passe sur son API ; activez la préférence système RESTBasicAuth, "+
			"ou indiquez client_id")
	oauthOff = model.Say(
		"Koha grants no token; turn on the system preference RESTOAuth2ClientCredentials",
		"Koha ne délivre pas de jeton ; activez la préférence système RESTOAuth2ClientCredentials")
	notSignedIn = model.Say(
		"Koha did not receive or accept the sign-in; its web server must pass on the Authorization header",
		"Koha n'a pas reçu ou accepté l'identification ; son serveur web doit transmettre l'en-tête Authorization")
	tooOld = model.Say(
		"this Koha is too old to list or save records through its API, which needs version 22.11.08 or later",
		"ce Koha est trop ancien pour lister ou enregistrer des notices par son API, "+
			"ce qui demande la version 22.11.08 ou une plus récente")
	locked = model.Say(
		"the record is locked by its record source; editing it needs the permission edit_locked_records",
		"la notice est verrouillée par sa source ; la modifier demande la permission edit_locked_records")
	busy = model.Say(
		"Koha asks for fewer requests; try later, or set pause in the settings",
		"Koha demande moins de requêtes ; réessayez plus tard, ou indiquez pause dans les réglages")
	unavailable = model.Say(
		"Koha is under maintenance or unavailable; try later",
		"Koha est en maintenance ou indisponible ; réessayez plus tard")
)

func wrongPassword(user, words string) model.Message {
	return model.Say(
		"Koha refuses the user %s or the password (%s)",
		"Koha refuse l'utilisateur %s ou son mot de passe (%s)", user, words)
}

func wrongKey(clientID string) model.Message {
	return model.Say(
		"Koha refuses the client_id %s or its secret; see “Manage API keys” on the account's page",
		"Koha refuse le client_id %s ou son secret ; voir « Gérer les clés API » sur la page du compte", clientID)
}

func lacks(permission string) model.Message {
	return model.Say(
		"the Koha account lacks the permission %s; see “Set permissions” on its page",
		"il manque au compte Koha la permission %s ; voir « Définir les permissions » sur sa page", permission)
}

func answered(status int, words string) model.Message {
	if words == "" {
		words = http.StatusText(status)
	}
	return model.Say("Koha answered %d (%s)", "Koha a répondu %d (%s)", status, words)
}
