-- Irregular and defective verbs, nouns and adjectives. This list is model-written.

concrete IrregularWords = {
  include "../morphology.cp";

  -- Sum is in a class of its own, because it is the copula and the auxiliary.
  lincat Aux = Verb;

  lin
    sum : Aux = dative (compoundOfSum "" "" "");
    prosum : V = wishing (likeSum "pro");
    possum : V =
      trying (conjugated (activeOnly (tensesOfSum "pos" "pot" (activeOn "posse")) "posse") (fullPerfect "potu") noSupine);
    eo : V = intransitive (likeEo "");
    queo : V = trying (likeEo "qu");
    nequeo : V = trying (likeEo "nequ");
    fero : V = saying (seeming (giving (likeFero "fero" "tuli" "latum")));
    do_V : V = urging (giving (verb "do" "dare" "dedi" "datum"));

    volo : V =
      likeVolo (persons "volo" "vis" ("vult" \/ "volt") "volumus" ("vultis" \/ "voltis") "volunt") "vol" "veli" "velle";
    nolo : V = likeVolo (persons "nolo" none none "nolumus" none "nolunt") "nol" "noli" "nolle"
      ** { imperative = table Voice [table Number ["noli"; "nolite"]; \\_ => none] };
    malo : V = likeVolo (persons "malo" "mavis" "mavult" "malumus" "mavultis" "malunt") "mal" "mali" "malle"
      ** { participle = \\_ => noForms };

    fio : V =
      let regular = (presentSystem "fio" "fire").active;
          tenses : Tense => Persons = table { ImperfectSubjunctive => activeOn "fiere"; t => regular.s ! t }
      in urging (linking (intransitive
        (conjugated (withImperative "fi" "fite" (activeOnly tenses "fieri")) noPerfect noSupine)));

    -- Edo, "eat", has short forms that look like those of sum. They are kept apart, and intransitive, so
    -- that nos est is not read as "he eats us".
    edo_eat : V = verb "edo" "edere" "edi" "esum";
    edo_short : V = @rare intransitive (defective (table {
      Present => persons none "es" "est" none "estis" none;
      ImperfectSubjunctive => activeOn "esse";
      _ => noPersons
    }) ** { infinitive = table Voice ["esse"; none] });

    inquam : V = saying (giving (defective (table {
      Present => persons "inquam" "inquis" "inquit" "inquimus" "inquitis" "inquiunt";
      Future => persons none "inquies" "inquiet" none none none;
      _ => noPersons
    }))) ** { perfect = table { Perfect => persons none "inquisti" "inquit" none none none; _ => noPersons } };
    aio : V = saying (giving (defective (table {
      Present => persons "aio" "ais" "ait" none none "aiunt";
      Imperfect => activeOn "aieba";
      _ => noPersons
    })));
    quaeso : V = defective (table { Present => persons "quaeso" none none "quaesumus" none none; _ => noPersons });
    for_V : V = saying (deponent "for" "fari" "fatus");
    salveo : V = greeting "salve";
    aveo_greeting : V = greeting "ave";

    coepi : V = trying (perfectOnly "coepi" "coeptum");
    odi : V = trying (perfectOnly "odi" "osurus");
    memini : V =
      wishing (genitive (perfectOnly "memini" "-")) ** { futureImperative = table Number ["memento"; "mementote"] };

    licet : V = dative (impersonal (verb "liceo" "licere" "licui" "licitum"));
    libet : V = dative (impersonal (verb "libeo" "libere" "libui" "libitum"));
    decet : V = impersonal (verb "deceo" "decere" "decui" "-");
    dedecet : V = impersonal (verb "dedeceo" "dedecere" "dedecui" "-");
    oportet : V = impersonal (verb "oporteo" "oportere" "oportui" "-");
    pudet : V = genitive (impersonal (verb "pudeo" "pudere" "pudui" "puditum"));
    piget : V = genitive (impersonal (verb "pigeo" "pigere" "pigui" "-"));
    paenitet : V = genitive (impersonal (verb "paeniteo" "paenitere" "paenitui" "-"));
    taedet : V = genitive (impersonal (verb "taedeo" "taedere" "taedui" "-"));
    miseret : V = genitive (impersonal (verb "misereo" "miserere" "miserui" "-"));

  oper
    noSupine : SupineSystem = supineSystem "-";

    likeVolo : Persons -> (stem, subjunctive, infinitive : Str) -> Verb = \present, stem, subjunctive, infinitive ->
      let tenses = table Tense [
            present; activeOn (stem + "eba"); (futureInE stem).active; activeOn subjunctive; activeOn infinitive]
      in wishing (conjugated (activeOnly tenses infinitive
        ** { participle = likePresentParticiple (stem + "ens") (stem + "ent") })
           (fullPerfect (stem + "u")) noSupine);

    defective : (Tense => Persons) -> Verb = \tenses -> conjugated (activeOnly tenses none) noPerfect noSupine;

    noPresent : PresentSystem = activeOnly (\\_ => noPersons) none;

    perfectOnly : (perfect, supine : Str) -> Verb = \perfect, supine ->
      conjugated noPresent (perfectSystem perfect) (supineSystem supine);

    greeting : Str -> Verb = \word ->
      intransitive (conjugated (withImperative word (word + "te") noPresent) noPerfect noSupine);

    thirdPersonOnly : Persons -> Persons = \forms -> \\n => table { Third => forms ! n ! Third; _ => none };

    impersonal : Verb -> Verb = \v -> wishing v ** {
      s = table Voice [\\t => thirdPersonOnly (v.s ! Active ! t); noVoice.s];
      perfect = \\t => thirdPersonOnly (v.perfect ! t);
      imperative = \\_, _ => none;
      futureImperative = \\_ => none;
      infinitive = table Voice [v.infinitive ! Active; none]
    };

  lin
    vis : N = declined (cases "vis" none none "vim" "vi") (iStemPlural "vir") Fem;
    vir : N = human (noun "vir" "viri" Masc);
    domus : N = town (declined (cases "domus" "domus" ("domui" \/ "domo") "domum" ("domo" \/ "domu"))
                         (cases "domus" ("domuum" \/ "domorum") "domibus" ("domos" \/ "domus") "domibus") Fem);
    deus : N = let dis : Set = "deis" \/ "dis" \/ "diis" in
      human (declined (cases "deus" "dei" "deo" "deum" "deo")
        (cases ("dei" \/ "di" \/ "dii") ("deorum" \/ @poetic "deum") dis "deos" dis) Masc);
    bos : N = let bubus : Set = "bobus" \/ "bubus" in
      declined (thirdSingular "bos" "bov") (cases "boves" "boum" bubus "boves" bubus) Common;
    locus : N = noun "locus" "loci" Masc;
    locus_2 : N = pluralNoun "loca" "locorum" Neut;
    spons : N = declined (cases none "spontis" none none "sponte") noCases Fem;
    nemo : N = human (declined (cases "nemo" "neminis" "nemini" "neminem" "nemine") noCases Masc);
    Iuppiter : PN = human (declined (cases ("Iuppiter" \/ "Iupiter") "Iovis" "Iovi" "Iovem" "Iove") noCases Masc);
    Iesus : PN = human (declined (table Case ["Iesus"; "Iesu"; "Iesu"; "Iesum"; "Iesu"; "Iesu"]) noCases Masc);

    bonus : A = irregular "bon" "bene" "melior" "optimus";
    malus : A = irregular "mal" "male" "peior" "pessimus";
    parvus : A = irregular "parv" "parum" "minor" "minimus";
    -- As in res p.
    publicus_Short : A = degrees (table { Fem => numbers (\\_ => "p") noCases; _ => \\_ => noCases }) none "-" "-";
    magnus : A =
      irregular "magn" none "maior" "maximus" ** { adverb = table Degree [none; "magis"; "maxime" \/ @archaic "maxume"] };

  oper
    irregular : Str -> Set -> (comparative, superlative : Str) -> A = \stem, manner, comparative, superlative ->
      degrees (likeBonus stem) manner comparative superlative;

  -- The locative case survives in a few nouns only. Domum and rus answer "where to?" in the same way.
  param Whereabouts = At | Towards;

  lincat Place = { s : Whereabouts => Set };

  lin
    domus_Place : Place = place "domi" "domum";
    rus_Place : Place = place "ruri" "rus";
    humus_Place : Place = place "humi" none;
    militia_Place : Place = place "militiae" none;
    bellum_Place : Place = place "belli" none;
    Roma_Place : Place = place "Romae" none;
    Corinthus_Place : Place = place "Corinthi" none;

  oper place : (at, towards : Set) -> Place = \at, towards -> { s = table Whereabouts [at; towards] };
}
