-- Numerals, in words and in Roman figures. This list is model-written.

concrete Numerals = {
  include "pronouns.cp";

  lincat
    Num = { s : Agreeing };
    Cardinal = { s : Set };  -- does not decline
    Roman = { s : Set };

  oper
    hundreds : Str -> Num = \stem -> { s = pluralOnly (likeBonus stem) };
    cardinal : Set -> Cardinal = \word -> { s = word };

    -- Ordinals and distributives are adjectives without degrees.
    ungraded : Str -> A = \stem -> degrees (likeBonus stem) none "-" "-";
    times : Str -> Adv = \stem -> adverb (stem + "ies" \/ stem + "iens");

  lin
    unus : Num = { s = pronominal "unus" "unum" "un" };
    duo : Num = { s = likeDuo "du" };
    tres : Num = { s = pluralOnly (likeOmnis "tr") };
    mille_Plural : Num =
      let milia = pluralOnly (eitherForm (likeOmnis "mil") (likeOmnis "mill")) in
      { s = table Gender [noForms ! Masc; noForms ! Fem; milia ! Neut] };
    ducenti : Num = hundreds "ducent";
    trecenti : Num = hundreds "trecent";
    quadringenti : Num = hundreds "quadringent";
    quingenti : Num = hundreds "quingent";
    sescenti : Num = hundreds "sescent";
    septingenti : Num = hundreds "septingent";
    octingenti : Num = hundreds "octingent";
    nongenti : Num = hundreds "nongent";

    quattuor : Cardinal = cardinal "quattuor";
    quinque : Cardinal = cardinal "quinque";
    sex : Cardinal = cardinal "sex";
    septem : Cardinal = cardinal "septem";
    octo : Cardinal = cardinal "octo";
    novem : Cardinal = cardinal "novem";
    decem : Cardinal = cardinal "decem";
    undecim : Cardinal = cardinal "undecim";
    duodecim : Cardinal = cardinal "duodecim";
    tredecim : Cardinal = cardinal "tredecim";
    quattuordecim : Cardinal = cardinal "quattuordecim";
    quindecim : Cardinal = cardinal "quindecim";
    sedecim : Cardinal = cardinal "sedecim";
    septendecim : Cardinal = cardinal "septendecim";
    duodeviginti : Cardinal = cardinal "duodeviginti";
    undeviginti : Cardinal = cardinal "undeviginti";
    viginti : Cardinal = cardinal "viginti";
    triginta : Cardinal = cardinal "triginta";
    quadraginta : Cardinal = cardinal "quadraginta";
    quinquaginta : Cardinal = cardinal "quinquaginta";
    sexaginta : Cardinal = cardinal "sexaginta";
    septuaginta : Cardinal = cardinal "septuaginta";
    octoginta : Cardinal = cardinal "octoginta";
    nonaginta : Cardinal = cardinal "nonaginta";
    centum : Cardinal = cardinal "centum";
    digits : Cardinal = cardinal "0";  -- the flag `digits` makes it stand for any number
    mille : Cardinal = cardinal "mille";

    primus_Ordinal : A = ungraded "prim";
    secundus_Ordinal : A = ungraded "secund";
    tertius_Ordinal : A = ungraded "terti";
    quartus_Ordinal : A = ungraded "quart";
    quintus_Ordinal : A = ungraded "quint";
    sextus_Ordinal : A = ungraded "sext";
    septimus_Ordinal : A = ungraded "septim";
    octavus_Ordinal : A = ungraded "octav";
    nonus_Ordinal : A = ungraded "non";
    decimus_Ordinal : A = ungraded "decim";
    undecimus_Ordinal : A = ungraded "undecim";
    duodecimus_Ordinal : A = ungraded "duodecim";
    vicesimus_Ordinal : A = ungraded "vicesim";
    tricesimus_Ordinal : A = ungraded "tricesim";
    quadragesimus_Ordinal : A = ungraded "quadragesim";
    quinquagesimus_Ordinal : A = ungraded "quinquagesim";
    sexagesimus_Ordinal : A = ungraded "sexagesim";
    centesimus_Ordinal : A = ungraded "centesim";
    millesimus_Ordinal : A = ungraded "millesim";

    singuli_Distributive : A = ungraded "singul";
    bini_Distributive : A = ungraded "bin";
    terni_Distributive : A = ungraded "tern";
    quaterni_Distributive : A = ungraded "quatern";
    quini_Distributive : A = ungraded "quin";
    seni_Distributive : A = ungraded "sen";
    septeni_Distributive : A = ungraded "septen";
    octoni_Distributive : A = ungraded "octon";
    noveni_Distributive : A = ungraded "noven";
    deni_Distributive : A = ungraded "den";
    duodeni_Distributive : A = ungraded "duoden";
    viceni_Distributive : A = ungraded "vicen";
    triceni_Distributive : A = ungraded "tricen";
    centeni_Distributive : A = ungraded "centen";

    semel : Adv = adverb "semel";
    bis : Adv = adverb "bis";
    ter : Adv = adverb "ter";
    quater : Adv = adverb "quater";
    quinquies : Adv = times "quinqu";
    sexies : Adv = times "sex";
    septies : Adv = times "sept";
    octies : Adv = times "oct";
    novies : Adv = times "nov";
    decies : Adv = times "dec";
    vicies : Adv = times "vic";
    centies : Adv = times "cent";
    milies : Adv = times "mil";
    toties : Adv = times "tot";

  -- Roman figures: one entry for each number from I to MMMCMXCIX.
  param
    Digit = D0 | D1 | D2 | D3 | D4 | D5 | D6 | D7 | D8 | D9;
    Thousands = NoThousand | OneThousand | TwoThousand | ThreeThousand;

  oper
    figure : (one, five, ten : Str) -> Digit => Str = \one, five, ten -> table Digit [
      ""; one; one + one; one + one + one; one + five;
      five; five + one; five + one + one; five + one + one + one; one + ten];

  lin
    roman : Roman = for m : Thousands do for c : Digit do for x : Digit do for i : Digit do
      case (table Thousands [""; "M"; "MM"; "MMM"] ! m) + (figure "C" "D" "M" ! c)
           + (figure "X" "L" "C" ! x) + (figure "I" "V" "X" ! i) of {
        "" => skip;
        figures => { s = figures }
      };
}
