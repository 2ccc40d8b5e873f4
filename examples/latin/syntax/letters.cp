-- Dates, and the greeting of a letter, as editions abbreviate them.
--
-- accept strict: Consul a. d. III Kal. Ian. Romam venit.
-- accept strict: Pridie Id. Mart. profectus est.
-- accept strict: C. Plinius Tironi suo s.
-- accept strict: Seneca Lucilio suo salutem.
-- reject: Kal. venit.

concrete Letters = {
  include "prepositions.cp";

  lincat Day, Month, Salutation = { s : Set };

  lin
    Kalendae_Short : Day = word ("Kal" \/ "Kalend");
    Nonae_Short : Day = word "Non";
    Idus_Short : Day = word "Id";
    Ianuarius_Short : Month = word "Ian";
    Februarius_Short : Month = word ("Feb" \/ "Febr");
    Martius_Short : Month = word "Mart";
    Aprilis_Short : Month = word "Apr";
    Maius_Short : Month = word "Mai";
    Iunius_Short : Month = word "Iun";
    Iulius_Short : Month = word "Iul";
    Quintilis_Short : Month = word "Quint";
    Augustus_Short : Month = word "Aug";
    Sextilis_Short : Month = word "Sext";
    September_Short : Month = word "Sept";
    October_Short : Month = word "Oct";
    November_Short : Month = word "Nov";
    December_Short : Month = word "Dec";
    ante_Diem : Prep = preposition ("a" ++ "d") Acc Before;
    pridie_Prep : Prep = preposition ("pridie" \/ "prid") Acc Before;
    -- S. D. is salutem dicit, and S. P. D. salutem plurimam dicit.
    salus_Short : Salutation = word ("s" \/ "sal" \/ "salutem" \/ "s" ++ "d" \/ "s" ++ "p" ++ "d");

    -- The stop tells Non. and Id. from non and id.
    date (head : Day) (amod : Month) : NP =
      inflected Substantive (phrase (`(head.s ++ @"." ++ amod.s))) Fem Pl (Gen | Acc | Abl) ** { isWhereOrWhen = True };

  oper
    greeted : Salutation -> (writer, reader : NP) -> Set = \greeting, writer, reader ->
      if inCase Nom writer and inCase Dat reader and isOpen writer and isOpen reader
      then writer.s ++ (reader.s || greeting.s)
      else skip;
}
