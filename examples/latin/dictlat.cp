-- Reads the entries of DictLat, the Latin dictionary of GF's library, with this grammar's paradigms.
-- docs/latin.md says how to use it. An entry of a shape that is not known here gets no forms.

concrete DictLatParadigms = {
  include "morphology.cp";

  oper
    masculine : Gender = Masc;
    feminine : Gender = Fem;
    neuter : Gender = Neut;

    mkN = overload {
      mkN : Str -> Noun = \nom -> case nom of {
        stem + "a" => noun nom (stem + "ae") Fem;
        stem + "us" => noun nom (stem + "i") Masc;
        stem + ("um" | "on") => noun nom (stem + "i") Neut;
        _ => declined noCases noCases Neut
      };
      mkN : (nom, gen : Str) -> Gender -> Noun = \nom, gen, g -> case gen of {
        _ + ("ae" | "i" | "us" | "is" | "os") => noun nom gen g;
        _ => declined noCases noCases g
      }
    };

    mkA = overload {
      mkA : Str -> A = \masc -> case masc of {
        stem + "us" => adjective masc (stem + "a") (stem + "um");
        stem + "is" => adjective masc masc (stem + "e");
        _ => noAdjective
      };
      mkA : (nom, gen : Str) -> A = \nom, gen -> case gen of { _ + "is" => oneEnding nom gen; _ => noAdjective };
      mkA : (masc, fem, neut : Str) -> A = \masc, fem, neut ->
        case fem of { _ + ("a" | "is") => adjective masc fem neut; _ => noAdjective }
    };

    mkV = overload {
      mkV : Str -> Verb = \infinitive -> case infinitive of {
        root + "are" => verb (root + "o") infinitive (root + "avi") (root + "atum");
        root + "ere" => verb (root + "eo") infinitive (root + "ui") (root + "itum");
        root + "ire" => verb (root + "io") infinitive (root + "ivi") (root + "itum");
        root + "ari" => deponent (root + "or") infinitive (root + "atus");
        _ => noVerb
      };
      mkV : (infinitive, present, participle : Str) -> Verb = \infinitive, present, participle ->
        case <present, infinitive> of { <_ + "or", _ + "i"> => deponent present infinitive participle; _ => noVerb };
      mkV : (infinitive, present, perfect, participle : Str) -> Verb = \infinitive, present, perfect, participle ->
        case <present, infinitive> of {
          <_ + "o", _ + ("are" | "ere")> | <_ + "io", _ + "ire"> => verb present infinitive perfect participle;
          _ => noVerb
        }
    };

    mkAdv : Str -> Adv = adverb;

    noAdjective : A = degrees noForms none "-" "-";
    noVerb : Verb = conjugated (activeOnly (\\_ => noPersons) none) noPerfect (supineSystem "-");
}
