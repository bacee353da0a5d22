package catalogue

import "epitome/model"

// KohaOptions is what [OpenKoha] needs beyond the settings.
//
// Deprecated: use [Options].
type KohaOptions struct {
	// Secret is asked once for the password, or the secret of the API key.
	Secret func() (string, error)
	// JournalFolder is where the earlier summaries go. Without it nothing is saved.
	JournalFolder string
	// Standard overrides detection.
	Standard *model.Standard
}

// KohaStore is a [Store] of Koha's.
//
// Deprecated: use [Store].
type KohaStore = Store

// OpenKoha is [Open] for a Koha.
//
// Deprecated: use [Open], which takes any library system.
func OpenKoha(settings Settings, path string, options KohaOptions) (store *KohaStore, key string, err error) {
	settings.Kind = Koha
	return Open(settings, path, Options{
		Secret:        func(Settings) (string, error) { return options.Secret() },
		JournalFolder: options.JournalFolder,
		Standard:      options.Standard,
	})
}
