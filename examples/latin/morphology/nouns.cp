-- The five declensions, with the Greek endings that poets use.
--
--   rosa   : N  = noun "rosa" "rosae" Fem;
--   puella : N  = human (noun "puella" "puellae" Fem);
--   arma   : N  = pluralNoun "arma" "armorum" Neut;
--   fas    : N  = indeclinable "fas" Neut;
--   Aeneas : PN = name "Aeneas" "Aeneae" Masc;
--   Thebae : PN = town (pluralName "Thebae" "Thebarum" Fem);

concrete NounMorphology = {
  include "features.cp";

  -- What a noun means decides the uses of its cases. A person is no instrument, and only a time, a measure or a
  -- town does without a preposition in "tres annos" and "Romam".
  param Sort = Thing | Human | Extent | Town;

  flags defaults = "Thing";

  oper
    Noun : Type = { s : Number => Cases; g : Gender; sort : Sort };

    human : Noun -> Noun = \word -> word ** { sort = Human };
    extent : Noun -> Noun = \word -> word ** { sort = Extent };
    town : Noun -> Noun = \word -> word ** { sort = Town };
    region : Noun -> Noun = \word -> word ** { sort = Thing };  -- a name of a country, a river or a mountain

  lincat
    N = Noun;
    PN = Noun;

  oper
    declined : (singular, plural : Cases) -> Gender -> Noun =
      \singular, plural, g -> { s = numbers singular plural; g = g; sort = Thing };

    -- The genitive picks the declension and gives the stem.
    noun : (nom, gen : Str) -> Gender -> Noun = \nom, gen, g -> case <nom, gen> of {
      <_, stem + "ae"> | <_ + "e", stem + "es"> => declined (firstSingular nom stem) (firstPlural stem) g;
      <_ + "es", stem + "ei"> => fifth stem g;
      <_, stem + "i"> => second nom stem g;
      <_ + "o", _ + "us"> => declined (cases nom gen nom nom nom) noCases g;
      <_, stem + "us"> => fourth stem g;
      <_, stem + ("is" | "os")> => third nom stem g;
      _ => Predef.error ("no declension has the genitive" ++ gen)
    };

    pluralNoun : (nom, gen : Str) -> Gender -> Noun = \nom, gen, g -> declined noCases (case <nom, gen> of {
      <stem + "ae", _> => firstPlural stem;
      <stem + "i", _> => secondPlural stem;
      <stem + "a", _ + "orum"> => secondNeuterPlural stem;
      <stem + ("ia" | "a"), _ + "ium"> => thirdNeuterPlural nom gen stem;
      <stem + "a", _> => thirdNeuterPlural nom gen stem;
      <stem + "es", _ + "ium"> => thirdPlural gen (nom \/ stem + "is") stem;
      <stem + "es", _> => thirdPlural gen nom stem;
      <stem + "us", _> => thirdLikePlural nom gen nom stem;
      _ => Predef.error ("no declension has the plural" ++ nom)
    }) g;

    indeclinable : Str -> Gender -> Noun = \word, g -> declined (\\_ => word) noCases g;

    -- Names decline as nouns do, but many may keep their Greek endings. They are of people, unless said otherwise.
    name : (nom, gen : Str) -> Gender -> Noun = \nom, gen, g -> human (case <nom, gen> of {
      <stem + "eus", _ + ("ei" | "eos")> => declined (greekInEus stem) noCases g;
      <stem + "ius", _ + "i"> => declined (vocativeInI stem) (secondPlural (stem + "i")) g;
      <stem + "es", _ + "is"> =>
        if sameSpelling gen (stem + "is") then declined (greekInEs stem) (consonantPlural stem) g
        else greekThird nom (Predef.tk 2 gen) g;
      <stem + "is", _ + "is"> =>
        if sameSpelling nom gen then declined (greekInIs stem) (iStemPlural stem) g
        else greekThird nom (Predef.tk 2 gen) g;
      <_, stem@(_ + ("d" | "n" | "r" | "t" | "c" | "g" | "p" | "b" | "o" | "y")) + ("is" | "os")> =>
        case g of { Neut => noun nom gen g; _ => greekThird nom stem g };
      _ => noun nom gen g
    });

    pluralName : (nom, gen : Str) -> Gender -> Noun = \nom, gen, g -> human (pluralNoun nom gen g);

  -- First declension: rosa, Aeneas, Anchises, Circe.
  oper
    firstSingular : (nom, stem : Str) -> Cases = \nom, stem ->
      let ae = stem + "ae"; am = stem + "am"; a = stem + "a"; e = stem + "e" in
      case nom of {
        _ + "as" => table Case [nom; ae; ae; stem + "an" \/ am; a; a];
        _ + "es" => table Case [nom; ae; ae; stem + "en" \/ am; e \/ a; e \/ a];
        _ + "e" => cases nom (stem + "es" \/ ae) ae (stem + "en") e;
        "familia" => cases nom (ae \/ @archaic "familias") ae am a;
        _ => cases nom ae ae am a
      };

    firstPlural : Str -> Cases = \stem ->
      let gen : Set = case stem of {
            _ + ("icol" | "igen" | "ead" | "anid") => stem + "arum" \/ @poetic stem + "um";
            _ => stem + "arum"
          };
          is : Set = case stem of { "de" | "fili" => stem + "is" \/ stem + "abus"; _ => stem + "is" }
      in cases (stem + "ae") gen is (stem + "as") is;

  -- Second declension: servus, filius, puer, bellum, Delos, Ilion, Orpheus.
  oper
    second : (nom, stem : Str) -> Gender -> Noun = \nom, stem, g -> case <g, nom> of {
      <Neut, _> =>
        declined (neuterCases nom (secondGenitive stem) (stem + "o") (stem + "o")) (secondNeuterPlural stem) g;
      <_, "filius" | "genius"> => declined (vocativeInI (Predef.tk 1 stem)) (secondPlural stem) g;
      _ => declined (secondSingular nom stem) (secondPlural stem) g
    };

    secondGenitive : Str -> Set = \stem -> case stem of {
      (_ + ? + ? + ? + "i") | "oti" => stem + "i" \/ stem;
      _ => stem + "i"
    };

    secondSingular : (nom, stem : Str) -> Cases = \nom, stem ->
      let o = stem + "o"; um = stem + "um"; gen = secondGenitive stem in
      case nom of {
        _ + "us" => table Case [nom; gen; o; um; o; stem + "e"];
        _ + "os" => table Case [nom \/ stem + "us"; gen; o; stem + "on" \/ um; o; stem + "e"];
        _ => cases nom gen o um o
      };

    secondPlural : Str -> Cases = \stem ->
      let gen : Set = case stem of {
            "vir" | "div" | "super" | "soci" | "liber" | "numm" | "sesterti" | "fabr"
            | "Dana" | "Teucr" | "Achiv" | "Argiv" | "Grai" | "Pelasg" | "Rutul" =>
              stem + "orum" \/ @poetic stem + "um";
            _ => stem + "orum"
          };
          is = stem + "is"
      in cases (stem + "i") gen is (stem + "os") is;

    secondNeuterPlural : Str -> Cases = \stem ->
      let is = stem + "is" in neuterCases (stem + "a") (stem + "orum") is is;

    vocativeInI : Str -> Cases = \stem ->
      table Case [stem + "ius"; stem + "ii" \/ stem + "i"; stem + "io"; stem + "ium"; stem + "io"; stem + "i"];

    greekInEus : Str -> Cases = \stem -> table Case [
      stem + "eus"; stem + "ei" \/ stem + "eos"; stem + "eo" \/ stem + "ei";
      stem + "eum" \/ stem + "ea"; stem + "eo"; stem + "eu"];

  -- Third declension: rex, corpus; the i-stems civis, urbs, mare; Achilles, Pallas.
  oper
    third : (nom, stem : Str) -> Gender -> Noun = \nom, stem, g -> case g of {
      Neut => thirdNeuter nom stem;
      _ => case nom of {
        "canis" | "iuvenis" | "senex" | "panis" => declined (thirdSingular nom stem) (consonantPlural stem) g;
        "aer" | "aether" | "heros" | "crater" | "lampas" | "aegis" | "chlamys" | "lynx" | "delphin" | "gigas" =>
          greekThird nom stem g;
        "turris" | "puppis" | "sitis" | "securis" | "febris" | "tussis" | "navis" | "tigris" | "classis" =>
          declined (greekInIs stem) (iStemPlural stem) g;
        "imber" | "linter" | "venter" | "nix" | "lis" | "mus" | "faux" | "caro" =>
          declined (thirdSingular nom stem) (iStemPlural stem) g;
        _ => if sameSpelling nom (stem + "is") then declined (iStemSingular stem) (iStemPlural stem) g
             else declined (thirdSingular nom stem)
                    (if isIStem nom stem then iStemPlural stem else consonantPlural stem) g
      }
    };

    -- Nubes keeps its number of syllables; the stems of urbs and nox end in two consonants.
    isIStem : (nom, stem : Str) -> Bool = \nom, stem -> case <nom, stem> of {
      <_ + ("s" | "x"), _ + ("n" | "r" | "l" | "c" | "p") + ("t" | "d" | "b" | "c" | "p")> => True;
      _ => sameSpelling nom (stem + "es")
    };

    thirdSingular : (nom, stem : Str) -> Cases = \nom, stem ->
      let noms : Set = case nom of {
            "honor" | "arbor" | "labor" | "odor" | "color" | "lepor" => nom \/ @archaic Predef.tk 1 nom + "s";
            _ => nom
          }
      in cases noms (stem + "is") (stem + "i") (stem + "em") (stem + "e");

    iStemSingular : Str -> Cases = \stem ->
      cases (stem + "is") (stem + "is") (stem + "i") (stem + "em") (stem + "e" \/ stem + "i");

    thirdLikePlural : (nom, gen, acc : Set) -> Str -> Cases = \nom, gen, acc, stem ->
      let ibus = stem + "ibus" in cases nom gen ibus acc ibus;

    thirdPlural : (gen, acc : Set) -> Str -> Cases = \gen, acc, stem -> thirdLikePlural (stem + "es") gen acc stem;

    thirdNeuterPlural : (nom, gen : Set) -> Str -> Cases = \nom, gen, stem -> thirdLikePlural nom gen nom stem;

    consonantPlural : Str -> Cases = \stem ->
      let gen : Set = case stem of { _ + "tat" => stem + "um" \/ stem + "ium"; _ => stem + "um" }
      in thirdPlural gen (stem + "es") stem;

    iStemPlural : Str -> Cases = \stem ->
      let gen : Set = case stem of {
            _ + "ent" | "vat" | "sed" | "mens" | "ap" | "volucr" | "caed" | "clad" => stem + "ium" \/ stem + "um";
            _ => stem + "ium"
          }
      in thirdPlural gen (stem + "es" \/ stem + "is") stem;

    thirdNeuter : (nom, stem : Str) -> Noun = \nom, stem ->
      let is = stem + "is"; i = stem + "i"; e = stem + "e" in
      case nom of {
        (_ + "e") | (_ + ? + ? + ("al" | "ar")) =>
          declined (neuterCases nom is i (i \/ @poetic e)) (thirdNeuterPlural (stem + "ia") (stem + "ium") stem) Neut;
        _ => declined (neuterCases nom is i e)
               (thirdNeuterPlural (stem + "a") (case stem of { "oss" => "ossium"; _ => stem + "um" }) stem) Neut
      };

    greekThird : (nom, stem : Str) -> Gender -> Noun = \nom, stem, g ->
      let acc : Set = stem + "em" \/ stem + "a";
          forms : Set -> Set -> Cases = \accs, voc ->
            table Case [nom; stem + "is" \/ stem + "os"; stem + "i"; accs; stem + "e"; voc];
          singular : Cases = case nom of {
            short + "is" => forms (acc \/ short + "in" \/ short + "im") (nom \/ short + "i");
            _ => forms acc nom
          }
      in declined singular (thirdPlural (stem + "um") (stem + "es" \/ stem + "as") stem) g;

    greekInEs : Str -> Cases = \stem -> table Case [
      stem + "es"; stem + "is" \/ stem + "i"; stem + "i";
      stem + "em" \/ stem + "en"; stem + "e"; stem + "es" \/ stem + "e"];

    greekInIs : Str -> Cases = \stem ->
      cases (stem + "is") (stem + "is") (stem + "i") (stem + "em" \/ stem + "im" \/ stem + "in")
        (stem + "e" \/ stem + "i");

  -- Fourth and fifth declensions: manus, cornu; res.
  oper
    fourth : Str -> Gender -> Noun = \stem, g ->
      let us = stem + "us"; u = stem + "u";
          gen : Set = stem + "uum";
          ibus : Set = case stem of {
            "art" | "arc" | "trib" | "lac" | "part" | "spec" | "querc" | "ver" => stem + "ubus" \/ stem + "ibus";
            _ => stem + "ibus"
          }
      in case g of {
        Neut => declined (neuterCases u us u u) (neuterCases (stem + "ua") gen ibus ibus) g;
        _ => declined (cases us us (stem + "ui") (stem + "um") u) (cases us gen ibus us ibus) g
      };

    fifth : Str -> Gender -> Noun = \stem, g ->
      let es = stem + "es"; ei = stem + "ei"; ebus = stem + "ebus" in
      declined (cases es ei ei (stem + "em") (stem + "e")) (cases es (stem + "erum") ebus es ebus) g;
}
