-- The grammatical features that all declined words share.

concrete Features = {
  param
    Case = Nom | Gen | Dat | Acc | Abl | Voc;
    Number = Sg | Pl;
    Gender = Masc | Fem | Neut;

  oper
    -- A word of common gender, such as civis, is two entries: one masculine, one feminine.
    Common : Gender = Masc | Fem;

    Cases : Type = Case => Set;
    Agreeing : Type = Gender => Number => Cases;

    -- A form that the word lacks.
    none : Set = variants {};
    noCases : Cases = \\_ => none;
    noForms : Agreeing = \\_, _ => noCases;

    -- One column of a declension. The vocative is nearly always the nominative.
    cases : (nom, gen, dat, acc, abl : Set) -> Cases =
      \nom, gen, dat, acc, abl -> table Case [nom; gen; dat; acc; abl; nom];

    neuterCases : (nom, gen, dat, abl : Set) -> Cases =
      \nom, gen, dat, abl -> cases nom gen dat nom abl;

    withVocative : Set -> Cases -> Cases =
      \voc, forms -> table { Voc => voc; c => forms ! c };

    numbers : (singular, plural : Cases) -> Number => Cases =
      \singular, plural -> table Number [singular; plural];

    eitherForm : Agreeing -> Agreeing -> Agreeing = \a, b -> \\g, n, c => a ! g ! n ! c \/ b ! g ! n ! c;

    holds : Predef.PBool -> Bool = \fact -> case fact of { Predef.PTrue => True; _ => False };
    same : (P : Type) -> P -> P -> Bool = \P, a, b -> holds (Predef.eqVal P a b);
    sameSpelling : Str -> Str -> Bool = \a, b -> holds (Predef.eqStr a b);
}
