-- Adjectives, with their comparison and their adverbs.
--
--   altus  : A   = adjective "altus" "alta" "altum";
--   fortis : A   = adjective "fortis" "fortis" "forte";
--   felix  : A   = oneEnding "felix" "felicis";
--   bonus  : A   = compared (adjective "bonus" "bona" "bonum") "melior" "optimus";
--   saepe  : Adv = adverb "saepe";

concrete AdjectiveMorphology = {
  include "features.cp";

  param
    Degree = Positive | Comparative | Superlative;
    -- The case that an adjective takes: carus patri, cupidus gloriae, dignus laude, patre vivo.
    Government = NoCase | ADative | AGenitive | AnAblative | AnyCase | AnAbsolute;

  flags defaults = "NoCase";

  lincat
    A = { s : Degree => Agreeing; adverb : Degree => Set; government : Government };
    Adv = { s : Set };

  oper
    governing : Government -> A -> A = \government, word -> word ** { government = government };

    adverb : Set -> Adv = \word -> { s = word };

    adjective : (masc, fem, neut : Str) -> A = \masc, fem, neut -> case fem of {
      stem + "a" => graded masc stem (firstAndSecond masc stem) (stem + "e");
      stem + "is" => graded masc stem (iStem masc fem neut (stem + "i") (stem + "ium") stem) (adverbInTer stem);
      _ => Predef.error ("the feminine must end in -a or -is:" ++ fem)
    };

    oneEnding : (nom, gen : Str) -> A = \nom, gen ->
      let stem = Predef.tk 2 gen;
          forms : Agreeing = case nom of {
            "vetus" | "dives" | "pauper" | "princeps" | "superstes" | "sospes" | "uber" | (_ + "ior") =>
              consonantStem nom (case nom of { short + "ior" => short + "ius"; _ => nom }) stem;
            _ => likePresentParticiple nom stem
          }
      in graded nom stem forms (adverbInTer stem);

    -- An adjective with irregular degrees. Write "-" for one that it lacks.
    compared : A -> (comparative, superlative : Str) -> A = \plain, comparative, superlative ->
      degrees (plain.s ! Positive) (plain.adverb ! Positive) comparative superlative;

  -- Comparison.
  oper
    graded : (masc, stem : Str) -> Agreeing -> Set -> A = \masc, stem, positive, manner -> case <masc, stem> of {
      <_ + ("quus" | "guis"), _> => degrees positive manner (stem + "ior") (stem + "issimus");
      <_ + ("eus" | "ius" | "uus" | "ior" | "imus"), _> => degrees positive manner "-" "-";
      <"vetus", _> => degrees positive manner (stem + "ior") (stem + "rimus");
      <_ + "er", _> => degrees positive manner (stem + "ior") (masc + "rimus");
      <_, "facil" | "difficil" | "simil" | "dissimil" | "gracil" | "humil"> =>
        degrees positive manner (stem + "ior") (stem + "limus");
      _ => degrees positive manner (stem + "ior") (stem + "issimus")
    };

    degrees : Agreeing -> Set -> (comparative, superlative : Str) -> A = \positive, manner, comparative, superlative ->
      let more : { s : Agreeing; adverb : Set } = case comparative of {
            stem + "or" => { s = consonantStem comparative (stem + "us") comparative; adverb = stem + "us" };
            _ => { s = noForms; adverb = none }
          };
          most : { s : Agreeing; adverb : Set } = case superlative of {
            short@("opt" | "max" | "pess" | "min" | "prox") + "imus" => {
              s = eitherForm (likeBonus (short + "im")) (@archaic likeBonus (short + "um"));
              adverb = short + "ime" \/ @archaic short + "ume"
            };
            stem + "us" => { s = firstAndSecond superlative stem; adverb = stem + "e" };
            _ => { s = noForms; adverb = none }
          }
      in {
        s = table Degree [positive; more.s; most.s]; adverb = table Degree [manner; more.adverb; most.adverb];
        government = NoCase
      };

    adverbInTer : Str -> Set = \stem -> case stem of { _ + "nt" => stem + "er"; _ => stem + "iter" };

  -- The declensions, which participles, pronouns and numerals use too.
  oper
    firstAndSecond : (masc, stem : Str) -> Agreeing = \masc, stem ->
      let a = stem + "a"; ae = stem + "ae"; i = stem + "i"; o = stem + "o";
          um = stem + "um"; is = stem + "is"; orum = stem + "orum";
          voc : Str = case masc of { _ + "us" => stem + "e"; _ => masc }
      in table Gender [
        table Number [table Case [masc; i; o; um; o; voc]; table Case [i; orum; is; stem + "os"; is; i]];
        table Number [table Case [a; ae; ae; stem + "am"; a; a];
          table Case [ae; stem + "arum"; is; stem + "as"; is; ae]];
        table Number [table Case [um; i; o; um; o; um]; table Case [a; orum; is; a; is; a]]];

    likeBonus : Str -> Agreeing = \stem -> firstAndSecond (stem + "us") stem;

    thirdDeclension : { masc, fem, neut, abl, neutPl, genPl, accPl : Set } -> Str -> Agreeing = \form, stem ->
      let is = stem + "is"; i = stem + "i"; em = stem + "em"; es = stem + "es"; ibus = stem + "ibus";
          plural : Cases = table Case [es; form.genPl; ibus; form.accPl; ibus; es]
      in table Gender [
        table Number [table Case [form.masc; is; i; em; form.abl; form.masc]; plural];
        table Number [table Case [form.fem; is; i; em; form.abl; form.fem]; plural];
        table Number [table Case [form.neut; is; i; form.neut; form.abl; form.neut];
                      table Case [form.neutPl; form.genPl; ibus; form.neutPl; ibus; form.neutPl]]];

    iStem : (masc, fem, neut, abl, genPl : Set) -> Str -> Agreeing = \masc, fem, neut, abl, genPl, stem ->
      thirdDeclension { masc = masc; fem = fem; neut = neut; abl = abl;
                        neutPl = stem + "ia"; genPl = genPl; accPl = stem + "es" \/ stem + "is" } stem;

    likePresentParticiple : (nom, stem : Str) -> Agreeing = \nom, stem ->
      iStem nom nom nom (stem + "i" \/ stem + "e") (stem + "ium" \/ @poetic stem + "um") stem;

    consonantStem : (masc, neut, stem : Str) -> Agreeing = \masc, neut, stem ->
      thirdDeclension { masc = masc; fem = masc; neut = neut; abl = stem + "e" \/ @poetic stem + "i";
                        neutPl = stem + "a"; genPl = stem + "um"; accPl = stem + "es" \/ @rare stem + "is" } stem;
}
