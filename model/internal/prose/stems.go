package prose

import (
	"strings"
	"sync"
)

// The starts of words that are frequent in abstracts, where they are not words
// themselves. "pra|ctica" stands for pra, prac, pract and so on up to practica.
const (
	englishStems = `
	abi|lit aca|demi acce|s accessi|bl acco|r accordi|n ach|iev acti|vitie addi|tio addr|es admi admini|stratio
	adva|nc adva|ntag adve|n adventu|r agri agricu|ltura algori|th alr|ead alte altern|ativ alth|oug ame
	ameri|c analy|si anc|ien ano|the appl|icatio appr|oac appr|opriat archi archite|c architectu|r argu|men arti|cl
	aspe|c asse assessm|en asso associ|at atte|ntio audie|nc aut autho avai availa|bl backg|roun bea beauti|fu
	bec|aus bec|om bef|or begi beginn|in beh|avio beli believ bene|fi betw|ee biogr|aph biolo|gi biologica bui|l
	buildi|n busi|nes categ|orie centu|r chal|leng chapt|e chara|cte chemi|ca chil childr|e cla|s classi classica
	clinica colle|c collecti|o combi|natio comme|rcia commo commu|nicatio commu|nit compa|nie compari|so
	compl|et compon|en compr|ehensiv compu|t conce|p concl|usio cond|itio confe confere|nc conne|c connecti|o
	conse|quenc consi|de const constru|c constructi|o conta|i contem contempo|rar conten contex conti|nu contri
	contribu|tio contro conv|en conventi|o conventiona cou|n countr cov covera|g cre|at cri criti critica cul
	cultu|ra curr|en dau|ghte deca|d deci|sio defi|nitio demonst|rat depa|r departm|en des|ig descr|ib det|ai det|e
	determ|in deve|lo dif diffe differe|n diffi|cul digita direc directi|o disci|plin discov|e discu dise|as
	distri|butio docum|en duri|n dyn|ami econo|mi edi editi|o edu educa|tio effe|c effecti|v effi|cien ele|c electr
	electroni eleme|n emph|asi enco|urag ene|rg engi enginee engineeri|n engl|is envi|ro environm|en equ|i equipm|en
	espe|cia especiall ess essent|ia esta|blis europ europea evalu|at everyt|hin evi|denc evo|lutio exa exami|n
	examp|l exce excell|en exe|rcis exh|ibi exhibiti|o exi|s existi|n expe|rienc expe|rimen expl|ai expl|or expr|es
	expressi|o exte|nsiv fami|l famo|u fathe fea featu|r fiel figu|r fina|ncia finall follo followi|n foun
	founda|tio fram framew|or frie|n func|tio funda|men fundamenta furt|he futu|r gener generat|io glo globa gove|r
	governm|en growt hea healt histo|r howev|e huma ide|ntif illu illustr|at ima|g impl|emen impo|r
	importa|n impr|ov inclu|d incre|as inde|penden indi|vidua indu indust|r infl|uenc infor informa|tio inno|vatio
	insti|tutio instru|c instructi|o inte|grat intell|ec intellectu|a intere|s interna internati|ona interp|re
	interv|ie introdu|c inve|s investi|gat invo|lv iss|u jou|rne kno knowl|edg lan landsc|ap langu|ag leade learni|n
	libr librar litera|tur machi|n maint|ai manag managem|en manufa|ctur materi mathe|mati mea measu|r mec
	mecha|nis medi metho mili milita|r moder molec|ula mothe mov movem|en museu musi mys myste|r nar|rativ
	nati|o nationa natu|ra nec|essar netw|or num|erou numbe obje|c objecti|v obse|rv oper operat|io oppo|rtunit orga
	organi|zatio ori origi origina oth|e ove overv|ie pai painti|n param|ete parti|cula patt|e peo|pl perf|or
	performa|nc perio pers|pectiv phe|no phenome|no philoso|ph photogr|ap phy physi physica polic politi politica
	popul|atio posi positi|o possi|bl pote|n potenti|a powe powerf|u pra|ctica prepa|r prese|n presi|d presiden
	prev|iou pri|ncipl prima|r probl|e proce|dur proce|s produ|c profe|s professi|o professiona progr|a proj|ec
	prope propert propo|s prote|c provi|d psy|c psycholo|g publi pur|pos qual|it questi|o rea rece|n reco|gniz refe
	refere|nc refle|c regi|o regu|latio rela|tio relationsh|i rele|van reli|giou rema|r remarka|bl repo|r repr|esen
	requ|ir rese|arc reso|urc respo|ns resu|l revi|e revo|lutio scho|o scie|nc seco|n secti|o secu|rit sel|ec
	selecti|o seri|e serv|ic sev|e severa signi|fican simi|la simu|latio situa|tio soci|a soci|et sof softw|ar
	solu|tio sourc spe speci|a specifi standa|r stati|s statisti sto stra|teg stru|ctur stude|n subje|c suc|ces
	sug|ges suppo|r surfa|c surve sus|tai sustaina|bl sys syste teac teache tec techn|iqu technol|og tem temperat|ur
	theo|r ther theref|o thr|oug toge|the tra|i tradi|tio traini|n transfo|r tre|a treatm|en twe|ntiet und|e
	unders|tan uniq|u unive|rsit usef|u valu|abl vari|et vari|ou vill villag volu|m whe wheth|e witho|u wom|e wor|l
	wri youn`
	frenchStems = `
	acti|vit actue aill ailleu|r analy|s anc|ie anné appl applic|atio appr|en appr|och apprendr archite|c
	architectu|r arti|s aspec auj|our aut|eu autou aventu|r bea beauc|ou beso|i bibli bibliot|hèqu carac|tèr
	cepe|ndan cer certa|i changem|en chapi|tr chaq|u cherc|h collec collecti|o commen commu communa|ut compor
	comportem|en compr|en comprendr cond|itio conna|i connaiss|anc consi|dére const constru|c constructi|o
	consé|quenc contem contempo|rai contex criti|qu créat|io cultu|r depu|i dern|ie descr|iptio deu deuxi|èm dif
	diffi|cil diffé|ren dimen|sio discou|r docum|en doma|i décou|vri dém|arch dév|elopp développem|en effi|cac
	enf|an enj|e enq|uêt ense|ign ense|mbl enseignem|en ent|r entrep|ri envir|o environn environnem|en espa|c ess
	essent|ie europ|ée exe|mpl expl|iqu exposi|tio expé|rienc fami|ll femm fon|ctio formati|o franç|ai gou|vern
	gouvernem|en gue|rr géné|r histo|ir hom|m hypot hypothè|s iden|tit illu illustr illustrat|io impo|r importan
	indust|ri infl|u influen|c inté|rê jama|i jur|idiqu lec lecte|u litté|ratur logi|qu longt|emp lor lorsq
	mainten|an maiso mala|di maniè|r matér|ia mei|lleu modè|l mouv mouvem|en musi|qu mys mystè|r mét|hod nomb|r
	nombreu notam|men nou|vea néc|essair obje|c objecti obse|rv observat|io ouv|r ouvrag partic|ulie patr|imoin pein
	peintu|r penda|n perme permett|r personn|ag philoso|phi phé|nomèn plusi|eur politi|qu pourq|uo pouv|oi pra
	prati|qu premi|e pri|ncipa probl|èm proce|s processu produ|i professi|o professionn|e propo propri|ét prése|n
	publi pér pério|d quelq quoti|die rac|o racont rapp|or rech|erch rela|tio ren|contr repr|ésent représentat|io
	réali|s réc|i réfl|exio rég régio rés|ea rés|ult rév|ol révolut|io scien scienti|fiqu siè|cl soci|ét souv|en
	spé|cifiqu stra|tégi stru|ctur sys systè|m techn|iqu territo|ir théor|i tou|jour tra|i tra|vai traitem|en traver
	tro|i troisi|èm tém|oign témoignag unive|r universi|t uti|lis vill villag voy|ag vér|itabl éco|nomi écr|i
	écritu|r édu|catio éga égalem|en élé|men épo|qu équ|ip éta|bl étu|d éval|u évaluat|io évo|lutio évé|nemen œuv|r`
)

var stems = map[textLanguage]wordSet{english: stemsOf(englishStems), french: stemsOf(frenchStems)}

func stemsOf(list string) wordSet {
	return sync.OnceValue(func() map[string]bool { return expandStems(list) })
}

func expandStems(list string) map[string]bool {
	set := map[string]bool{}
	for entry := range strings.FieldsSeq(list) {
		stem, more, _ := strings.Cut(entry, "|")
		set[stem] = true
		for _, letter := range more {
			stem += string(letter)
			set[stem] = true
		}
	}
	return set
}

// isStem reports the start of a word, such as a cut leaves. A name could be
// anything, so it needs more letters than a common word.
func isStem(word string, language textLanguage) bool {
	if !startsLower(word) && (len(word) < 5 || !isCapitalised(word)) {
		return false
	}
	return stems[language].has(lower(word))
}
