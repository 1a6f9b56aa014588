//! Words that give a document's shape away, in English, Italian, German, French, Spanish and
//! Portuguese. They are in lower case and have no accents. A `*` stands for any ending.

pub const PROBLEM: &str = "problem issue fault trouble error defect malfunction question q problema guasto errore domanda \
    anomalia inconveniente storung fehler frage probleme panne erreur anomalie averia fallo falla pregunta falha defeito erro pergunta \
    case scenario caso cas";
pub const SYMPTOM: &str = "symptom* sintom* fehlerbild anzeichen indication indications signs";
pub const CAUSE: &str = "cause causes caused reason reasons why meaning explanation diagnosis causa causas motivo motivi motivos \
    significato significado ursache* grund grunde bedeutung raison raisons signification";
pub const FIX: &str = "solution solutions fix fixes remedy remedies resolution resolutions resolve solve action actions workaround* answer a \
    treatment correction cure advice try do steps checks procedure soluzion* rimedi* risoluzione risposta azione intervento \
    losung losungen losungsvorschl* abhilfe* behebung fehlerbehebung massnahme* antwort remede* reponse solucion* remedio* \
    respuesta tratamiento prueba accion acciones solucao solucoes resposta tratamento acao correcao diagnostico \
    fare tun faire hacer fazer passaggi schritte etapes pasos passos";
pub const ASIDE: &str = "note notes tip tips hint prevention description details example result nota suggerimento prevenzione \
    descrizione hinweis tipp beschreibung remarque conseil consejo prevencion descripcion dica prevencao descricao importante important";
/// They make a label of a short line that ends in a colon, whatever its other words.
pub const SURE_LABELS: &str = "solution solutions fixes causes soluzion* losung losungen ursachen solucion* solucao solucoes causas";
/// They may stand beside a label's own word, as in "Possible causes" or "What to do".
pub const BESIDE_A_LABEL: &str = "possible probable likely potential common most root main typical suggested recommended corrective \
    quick the to of and or how what it this these things you can in order one following first check troubleshooting s possibil* \
    probabil* e di la le cosa mogliche* wahrscheinliche* und zur was possibles probables courants et de que posible* y \
    possive* provave* comunes comuns comuni o alternative*";
/// In a label, they say that any one of the fixes may do.
pub const ALTERNATIVES: &str = "try possible alternative* one causes prova provare possibil* versuchen mogliche* essayez essayer \
    possibles pruebe prueba posible* tente possive*";
pub const THEN: &str = "then next afterwards finally first step poi quindi infine dann danach anschliessend zuerst puis ensuite \
    enfin luego despues primero depois entao";

pub const WARNING: &str = "warning warnings caution danger attention beware safety attenzione avvertenza avvertenze pericolo \
    sicurezza warnung achtung vorsicht gefahr sicherheit sicherheitshinweis* avertissement securite advertencia advertencias \
    atencion peligro precaucion seguridad aviso atencao perigo cuidado seguranca";
pub const PREFACE: &str = "introduction intro overview before prerequisites introduzione premessa einleitung einfuhrung vorwort \
    avant introduccion antes introducao";
pub const CONTENTS: &str = "contents toc index indice sommario inhalt inhaltsverzeichnis sommaire matieres contenido contenidos sumario";
/// A heading with one of these gathers symptoms, and is none itself.
pub const COLLECTION: &str = "troubleshoot* shooting faq* problems issues errors faults questions symptoms codes messages \
    diagnostic* problemi guasti errori domande fehlersuche fehlerbehebung problembehebung problemlosung* storungen fragen \
    problemes pannes depannage erreurs problemas averias errores preguntas falhas erros perguntas";
pub const FAULT: &str = "no not never nothing cannot cant wont doesnt dont isnt didnt unable without too only fail* error* \
    problem* issue fault* wrong incorrect* bad poor low high slow* stuck stop* dead broken damaged missing lost loss leak* \
    nois* loud overheat* crash* freez* froz* hang* flash* blink* flicker* jam* clog* block* smok* smell* burn* dirty weak \
    unstable erratic excessive* uneven unexpected* keeps random* denied invalid timeout offline disconnect* drift* vibrat* \
    non nessun* troppo error* guast* perd* rumor* blocc* senza nicht kein* zu fehler* defekt* falsch* ohne storung* blinkt \
    undicht pas ne aucun* trop erreur panne fuit* bruit* bloqu* impossible sans demasiad* fall* fuga* ruid* sin ningun* \
    nao erro falha* vaza* sem nenhum* muito";
/// A text that starts with one of these gives an order.
pub const ORDER: &str = "check make ensure verify confirm inspect test try use turn switch press push pull hold remove replace \
    clean clear open close connect reconnect disconnect plug unplug install reinstall update upgrade restart reboot reset \
    set adjust tighten loosen increase decrease reduce raise lower select choose click go run wait add apply look measure \
    put place insert move change contact call calibrate download enable disable start find locate keep let take be do \
    controlla* verifica* assicura* premi premere rimuovi rimuovere sostitui* pulisci pulire apri aprire chiudi collega* \
    scollega* spegni spegnere accendi riavvia* prufe* uberprufe* kontrolliere* stelle* drucke* entferne* ersetze* \
    reinige* offne* schliesse* starte* schalte* ziehe* verifiez verifier controlez assurez appuyez retirez remplacez \
    nettoyez ouvrez fermez branchez debranchez redemarrez essayez verifique comprueb* revis* asegur* pulse pulsa retire \
    reemplac* limpi* abra cierre conecte desconecte reinici* certifique pressione remova substitua limpe feche tente";
/// Before a number, they name one of several things that are done in a row.
pub const STAGE: &str = "step check test stage phase question solution fix method option cause passo passaggio fase soluzione \
    metodo causa domanda schritt losung methode ursache frage etape paso solucion pregunta etapa solucao pergunta";
pub const NUMERALS: [&str; 9] =
    ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
pub const GO: &str = "go goto proceed continue skip jump return back move see next vai passa passare prosegui andare torna weiter \
    gehe gehen springe zuruck siehe allez aller passez passer continuez retournez voir ir ve vaya pase pasa siga vuelva ver \
    va prossiga volte";
/// With one of `PLACES`, they send the reader to another part of the document.
pub const REFER: &str =
    "see refer go skip jump vedi vedere vai siehe voir consultez ver vea consulte veja";
pub const PLACES: &str = "below above section chapter scenario sotto sopra sezione unten oben abschnitt kapitel dessous dessus \
    chapitre abajo arriba seccion abaixo acima secao";
pub const BEFORE_A_STEP: &str = "to on with at the then please directly a al alla zu mit bei sie l au el para o ao no nr n number";

pub const YES: [&str; 7] = ["yes", "y", "si", "ja", "oui", "sim", "true"];
pub const NO: [&str; 6] = ["no", "n", "nein", "non", "nao", "false"];
pub const IF_YES: [&str; 14] = [
    "if yes",
    "if so",
    "if it is",
    "if it does",
    "se si",
    "in caso affermativo",
    "wenn ja",
    "falls ja",
    "si oui",
    "si si",
    "si es asi",
    "en caso afirmativo",
    "se sim",
    "em caso afirmativo",
];
pub const IF_NO: [&str; 20] = [
    "if no",
    "if not",
    "if it isnt",
    "if it doesnt",
    "otherwise",
    "se no",
    "altrimenti",
    "in caso contrario",
    "wenn nein",
    "wenn nicht",
    "falls nein",
    "falls nicht",
    "sonst",
    "si non",
    "sinon",
    "si no",
    "de lo contrario",
    "se nao",
    "senao",
    "caso contrario",
];
pub const CONDITION: &str = "if when se quando wenn falls si lorsque quand cuando";
pub const IF: &str = "if unless when otherwise or se wenn falls sonst si sinon caso";
