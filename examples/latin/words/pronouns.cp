-- Pronouns, determiners and pronominal adjectives. This list is model-written.

concrete Pronouns = {
  include "../morphology.cp";

  param
    -- Who a phrase stands for. Qui, ipse and omnes go with a verb of any person.
    Referent = Speaker | Addressee | Other | Anyone;
    PronounType =
      Demonstrative | Relative | Interrogative | Indefinite | Total | Negative | Contrastive | Possessive;

  oper Pronoun : Type = { s : Agreeing; type : PronounType; referent : Referent };

  lincat
    Personal = { s : Number => Cases; referent : Referent };
    Pron = Pronoun;  -- stands for a noun
    Det = Pronoun;   -- goes with a noun, or stands alone

  lin
    ego : Personal =
      personal Speaker (cases ("ego" \/ "egomet") "mei" ("mihi" \/ "mi") ("me" \/ "memet" \/ @archaic "med") "me") noCases;
    tu : Personal =
      personal Addressee (cases ("tu" \/ "tute") "tui" "tibi" ("te" \/ "temet" \/ @archaic "ted") "te") noCases;
    nos : Personal = let form : Set = "nos" \/ "nosmet" in
      personal Speaker noCases (cases form ("nostri" \/ "nostrum") "nobis" form "nobis");
    vos : Personal = let form : Set = "vos" \/ "vosmet" in
      personal Addressee noCases (cases form ("vestri" \/ "vestrum") "vobis" form "vobis");
    sui : Personal = let se : Set = "se" \/ "sese" \/ "semet"; forms = cases none "sui" ("sibi" \/ "sibimet") se se in
      personal Other forms forms;

    is : Pron = pronoun Demonstrative (likeIs "");
    qui : Pron = ofAnyPerson (pronoun Relative (likeQui "" ""));
    quicumque : Pron = ofAnyPerson (pronoun Relative (likeQui "" "cumque"));
    quisquis : Pron = ofAnyPerson (pronoun Relative (singularOnly
      (cases "quisquis" none none "quemquem" "quoquo") (cases "quisquis" none none none "quaqua")
      (neuterCases ("quidquid" \/ "quicquid") none none "quoquo")));
    -- The indefinite of si quis and ne qua is placed as the interrogative is.
    quis : Pron = ofAnyPerson (pronoun Interrogative (eitherForm (likeQuis "" "" "quae") (likeQuis "" "" "qua")));
    quisnam : Pron = pronoun Interrogative (likeQuis "" "nam" "quae");
    numquis : Pron = pronoun Indefinite (likeQuis "num" "" "qua");
    nescioquis : Pron = pronoun Indefinite (likeQuis "nescio" "" "qua");
    ecquis : Pron = pronoun Interrogative (likeQuis "ec" "" "qua");
    aliquis : Pron = pronoun Indefinite (likeQuis "ali" "" "qua");
    nihil : Pron = pronoun Negative (singularOnly noCases noCases
      (neuterCases ("nihil" \/ "nil" \/ "nihilum") "nihili" none "nihilo"));

    is_Det : Det = pronoun Demonstrative (likeIs "");
    idem : Det = ofAnyPerson (pronoun Demonstrative (likeIs "dem"));
    hic : Det = pronoun Demonstrative (genders
      (cases "hic" "huius" "huic" "hunc" "hoc") (cases ("hi" \/ "hii") "horum" "his" ("hos" \/ "hosce") "his")
      (cases "haec" "huius" "huic" "hanc" "hac") (cases "hae" "harum" "his" ("has" \/ "hasce") "his")
      (neuterCases "hoc" "huius" "huic" "hoc") (neuterCases "haec" "horum" "his" "his"));
    ille : Det = pronoun Demonstrative (pronominal "ille" "illud" "ill");
    iste : Det = pronoun Demonstrative (pronominal "iste" "istud" "ist");
    ipse : Det = ofAnyPerson (pronoun Demonstrative (pronominal "ipse" "ipsum" "ips"));
    istic_Det : Det = withC "ist";
    illic_Det : Det = withC "ill";
    talis : Det = pronoun Demonstrative (likeOmnis "tal");
    tantus : Det = pronoun Demonstrative (likeBonus "tant");
    tot : Det = pronoun Demonstrative (invariable "tot");
    totidem : Det = pronoun Demonstrative (invariable "totidem");

    qui_Det : Det = pronoun Relative (likeQui "" "");
    quicumque_Det : Det = pronoun Relative (likeQui "" "cumque");
    quis_Det : Det = pronoun Interrogative (onQu "quis" "qua" "quod" "" "");
    qualis : Det = pronoun Interrogative (likeOmnis "qual");
    qualiscumque : Det =
      let common = cases "qualiscumque" "qualiscumque" "qualicumque" "qualemcumque" "qualicumque" in
      pronoun Interrogative (singularOnly common common
        (neuterCases "qualecumque" "qualiscumque" "qualicumque" "qualicumque"));
    quantus : Det = pronoun Interrogative (likeBonus "quant");
    quantuscumque : Det = pronoun Interrogative (suffixed "quantus" "quantum" "quant" "cumque");
    quotus : Det = pronoun Interrogative (likeBonus "quot");
    quot : Det = pronoun Interrogative (invariable "quot");
    quotquot : Det = pronoun Interrogative (invariable "quotquot");
    uter : Det = pronoun Interrogative (pronominal "uter" "utrum" "utr");

    aliqui : Det = pronoun Indefinite (eitherForm (likeQui "ali" "") (likeQuis "ali" "" "qua"));
    quidam : Det = pronoun Indefinite (indefinite "dam");
    quisque : Det = ofAnyPerson (pronoun Indefinite (indefinite "que"));
    unusquisque : Det = pronoun Indefinite (singularOnly
      (cases "unusquisque" "uniuscuiusque" "unicuique" "unumquemque" "unoquoque")
      (cases "unaquaeque" "uniuscuiusque" "unicuique" "unamquamque" "unaquaque")
      (neuterCases "unumquodque" "uniuscuiusque" "unicuique" "unoquoque"));
    quisquam : Det = pronoun Indefinite (likeQuis "" "quam" "quae");
    quivis : Det = pronoun Indefinite (indefinite "vis");
    quilibet : Det = pronoun Indefinite (indefinite "libet");
    quispiam : Det = pronoun Indefinite (indefinite "piam");
    ullus : Det = pronoun Indefinite (pronominal "ullus" "ullum" "ull");
    nonnullus : Det = pronoun Indefinite (pronominal "nonnullus" "nonnullum" "nonnull");
    aliquot : Det = pronoun Indefinite (invariable "aliquot");
    aliquantus : Det = pronoun Indefinite (likeBonus "aliquant");
    paucus : Det = pronoun Indefinite (likeBonus "pauc");
    paucus_Comparative : Det = pronoun Indefinite (pluralOnly (consonantStem "" "" "paucior"));
    paucus_Superlative : Det = pronoun Indefinite (pluralOnly (likeBonus "paucissim"));
    multus : Det = pronoun Indefinite (likeBonus "mult");
    multus_Comparative : Det = let plures = cases "plures" "plurium" "pluribus" ("plures" \/ "pluris") "pluribus" in
      pronoun Indefinite (genders noCases plures noCases plures
        (neuterCases "plus" "pluris" none "plure") (neuterCases "plura" "plurium" "pluribus" "pluribus"));
    multus_Superlative : Det = pronoun Indefinite (eitherForm (likeBonus "plurim") (@archaic likeBonus "plurum"));
    complures : Det =
      pronoun Indefinite (pluralOnly (eitherForm (likeOmnis "complur") (consonantStem "" "" "complur")));
    plerusque : Det = pronoun Indefinite (pluralOnly (suffixed "plerus" "plerum" "pler" "que"));

    nullus : Det = pronoun Negative (pronominal "nullus" "nullum" "null");
    neuter : Det = pronoun Negative (pronominal "neuter" "neutrum" "neutr");

    omnis : Det = ofAnyPerson (pronoun Total (likeOmnis "omn"));
    totus : Det = ofAnyPerson (pronoun Total (pronominal "totus" "totum" "tot"));
    cunctus : Det = ofAnyPerson (pronoun Total (likeBonus "cunct"));
    ambo : Det = ofAnyPerson (pronoun Total (likeDuo "amb"));
    uterque : Det = ofAnyPerson (pronoun Total (suffixed "uter" "utrum" "utr" "que"));

    alius : Det = pronoun Contrastive (pronominal "alius" "aliud" "ali");
    alter : Det = pronoun Contrastive (pronominal "alter" "alterum" "alter");
    alteruter : Det = pronoun Contrastive (pronominal "alteruter" "alterutrum" "alterutr");
    solus : Det = ofAnyPerson (pronoun Contrastive (pronominal "solus" "solum" "sol"));
    ceterus : Det = pronoun Contrastive (likeBonus "ceter");
    reliquus : Det = pronoun Contrastive (likeBonus "reliqu");

    meus : Det = pronoun Possessive (table {
      Masc => table { Sg => withVocative "mi" (likeBonus "me" ! Masc ! Sg); Pl => likeBonus "me" ! Masc ! Pl };
      g => likeBonus "me" ! g
    });
    tuus : Det = pronoun Possessive (noVocative (likeBonus "tu"));
    suus : Det = pronoun Possessive (noVocative (likeBonus "su"));
    noster : Det = pronoun Possessive (firstAndSecond "noster" "nostr");
    vester : Det =
      pronoun Possessive (noVocative (firstAndSecond "vester" "vestr"));

  oper
    personal : Referent -> (singular, plural : Cases) -> Personal = \referent, singular, plural ->
      { s = numbers (withVocative none singular) (withVocative none plural); referent = referent };

    -- Only possessives are used in address: mi fili.
    pronoun : PronounType -> Agreeing -> Pronoun = \type, forms ->
      { s = case type of { Possessive => forms; _ => noVocative forms }; type = type; referent = Other };

    -- The istic and illic of comedy.
    withC : Str -> Pronoun = \stem -> let form : Str -> Set = \ending -> @archaic stem + ending in
      pronoun Demonstrative (genders
        (cases (form "ic") none none (form "unc") (form "oc")) noCases
        (cases (form "aec") none none (form "anc") (form "ac")) (cases (form "aec") none none none none)
        (neuterCases (form "uc" \/ form "oc") none none (form "oc")) (neuterCases (form "aec") none none none));

    ofAnyPerson : Pronoun -> Pronoun = \word -> word ** { referent = Anyone };

    genders : (mascSg, mascPl, femSg, femPl, neutSg, neutPl : Cases) -> Agreeing =
      \mascSg, mascPl, femSg, femPl, neutSg, neutPl ->
        table Gender [numbers mascSg mascPl; numbers femSg femPl; numbers neutSg neutPl];

    singularOnly : (masc, fem, neut : Cases) -> Agreeing =
      \masc, fem, neut -> genders masc noCases fem noCases neut noCases;
    pluralOnly : Agreeing -> Agreeing = \forms -> \\g => numbers noCases (forms ! g ! Pl);
    invariable : Set -> Agreeing = \word -> pluralOnly (\\_, _, _ => word);
    noVocative : Agreeing -> Agreeing = \forms -> \\g, n => withVocative none (forms ! g ! n);

    likeOmnis : Str -> Agreeing = \stem -> (adjective (stem + "is") (stem + "is") (stem + "e")).s ! Positive;

    likeDuo : Str -> Agreeing = \stem ->
      let o = stem + "o"; orum = stem + "orum"; obus = stem + "obus"; abus = stem + "abus" in genders
        noCases (cases o orum obus (stem + "os" \/ o) obus)
        noCases (cases (stem + "ae") (stem + "arum") abus (stem + "as") abus)
        noCases (neuterCases o orum obus obus);

    -- The genitive in -ius and the dative in -i: ille, unus, alter.
    pronominal : (masc, neut, stem : Str) -> Agreeing = \masc, neut, stem -> suffixed masc neut stem "";

    suffixed : (masc, neut, stem, suffix : Str) -> Agreeing = \masc, neut, stem, suffix ->
      let form : Str -> Str = \ending -> stem + ending + suffix;
          gen = case stem of { "ali" => "alius"; _ => form "ius" }; dat = form "i"; is = form "is"
      in genders
        (cases (masc + suffix) gen dat (form "um") (form "o")) (cases (form "i") (form "orum") is (form "os") is)
        (cases (form "a") gen dat (form "am") (form "a")) (cases (form "ae") (form "arum") is (form "as") is)
        (neuterCases (neut + suffix) gen dat (form "o")) (neuterCases (form "a") (form "orum") is is);

    -- An m becomes n before -dam and -dem: quendam, eundem.
    withSuffix : (word, suffix : Str) -> Set = \word, suffix -> case <word, suffix> of {
      <start + "m", "d" + _> => start + "n" + suffix \/ word + suffix;
      <"is" | "id", "dem"> => "idem";
      <"quid", "quam" | "que"> => word + suffix \/ "quic" + suffix;
      _ => word + suffix
    };

    likeIs : Str -> Agreeing = \suffix ->
      let form : Str -> Set = \word -> withSuffix word suffix;
          short : Str -> Set = \word -> case suffix of { "" => none; _ => word };
          eis : Set = form "eis" \/ form "iis" \/ short "isdem"
      in genders
        (cases (form "is") (form "eius") (form "ei") (form "eum") (form "eo"))
        (cases (form "ei" \/ form "ii" \/ short "idem") (form "eorum") eis (form "eos") eis)
        (cases (form "ea") (form "eius") (form "ei") (form "eam") (form "ea"))
        (cases (form "eae") (form "earum") eis (form "eas") eis)
        (neuterCases (form "id") (form "eius") (form "ei") (form "eo"))
        (neuterCases (form "ea") (form "eorum") eis eis);

    -- Qui and quis differ in the nominative only.
    onQu : (masc, fem, neut, prefix, suffix : Str) -> Agreeing = \masc, fem, neut, prefix, suffix ->
      let form : Str -> Set = \word -> withSuffix (prefix + word) suffix;
          gen : Set = form "cuius" \/ @archaic form "quoius"; dat : Set = form "cui" \/ @archaic form "quoi";
          quibus : Set = case <masc, prefix + suffix> of { <"qui", ""> => "quibus" \/ @poetic "quis"; _ => form "quibus" }
      in genders
        (cases (form masc) gen dat (form "quem") (form "quo"))
        (cases (form "qui") (form "quorum") quibus (form "quos") quibus)
        (cases (form fem) gen dat (form "quam") (form "qua"))
        (cases (form "quae") (form "quarum") quibus (form "quas") quibus)
        (neuterCases (form neut) gen dat (form "quo")) (neuterCases (form fem) (form "quorum") quibus quibus);

    likeQui : (prefix, suffix : Str) -> Agreeing = onQu "qui" "quae" "quod";
    likeQuis : (prefix, suffix, fem : Str) -> Agreeing = \prefix, suffix, fem -> onQu "quis" fem "quid" prefix suffix;

    indefinite : Str -> Agreeing = \suffix ->
      let masc : Str = case suffix of { "que" | "piam" => "quis"; _ => "qui" } in
      eitherForm (onQu masc "quae" "quid" "" suffix) (onQu masc "quae" "quod" "" suffix);
}
