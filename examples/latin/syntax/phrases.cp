-- The kinds of phrase, and how a word becomes one.
--
-- A word is a table of forms. A phrase has chosen one form, with `for`, and keeps what it chose as
-- inherent features, which the other rules then compare.

concrete Phrases = {
  include "order.cp";
  include "../words/irregular.cp";
  include "../words/numerals.cp";
  include "../words/particles.cp";
  include "../words/pronouns.cp";

  -- Nouns and all that declines with them make one category, because any of them can stand for a noun.
  param Kind = Substantive | ProperName | Pronominal | Adjectival | Determining | Numeric | Participial;

  lincat
    NP = Phrase ** {
      kind : Kind; c : Case; n : Number; g : Gender; referent : Referent;
      governed : Bool;   -- has its preposition
      joined : Bool;     -- is several things joined by a conjunction, so its verb may be plural
      specified : Bool   -- has a determiner, a numeral or an interjection: tres annos, o puer
    };

  oper
    nominal : Kind -> Agreeing -> Gender -> NP = \kind, forms, g -> for n : Number do for c : Case do
      inflected kind (phrase (forms ! g ! n ! c)) g n c;

    inflected : Kind -> Phrase -> Gender -> Number -> Case -> NP = \kind, words, g, n, c -> words ** {
      kind = kind; c = c; n = n; g = g; referent = Other; governed = False; joined = False; specified = False
    };

    anyGender : Kind -> Agreeing -> NP = \kind, forms -> for g : Gender do nominal kind forms g;

    fromNoun : Kind -> Noun -> NP = \kind, word -> for n : Number do for c : Case do
      inflected kind (phrase (word.s ! n ! c)) Masc n c ** { g = word.g };

    fromPronoun : Kind -> Pronoun -> NP = \kind, word ->
      let np = anyGender kind word.s ** { referent = word.referent } in
      case word.type of {
        Relative => np ** { wh = HasWh; antecedent = Like np.g np.n };
        Interrogative => np ** { wh = HasWh };
        _ => np
      };

  lin
    commonNoun (head : N) : NP = fromNoun Substantive head;
    properNoun (head : PN) : NP = fromNoun ProperName head;
    -- The supine in -u is a noun of the fourth declension: mirabile dictu, iussu consulis.
    supineNoun (head : V) : NP = inflected Substantive (phrase head.supine.ablative) Masc Sg Abl;
    adjectival (head : A) : NP = for degree : Degree do anyGender Adjectival (head.s ! degree);
    pronounPhrase (head : Pron) : NP = fromPronoun Pronominal head;
    determinerPhrase (head : Det) : NP = fromPronoun Determining head;
    personalPronoun (head : Personal) : NP =
      nominal Pronominal (\\_ => head.s) Common ** { referent = head.referent };
    numeral (head : Num) : NP = anyGender Numeric head.s;
    cardinalNumeral (head : Cardinal) : NP = anyGender Numeric (noVocative (invariable head.s));
    romanNumeral (head : Roman) : NP = anyGender Numeric (noVocative (invariable head.s));

  -- A verb with its dependents, up to a whole clause.
  param
    Form = Finite | Verbless | Infinitive | Declined | Supine;
    Subject = NoSubject | HasSubject;
    Object = WantsObject | WantsGenitive | WantsNoObject | HasObject;

  lincat
    VP = Phrase ** {
      form : Form; voice : Voice; person : Person; n : Number;
      concord : Bool;    -- the predicate has a gender and a case, `g` and `c`, which its subject shares
      g : Gender; c : Case;
      gerundive : Bool;
      subject : Subject; object : Object;
      marked : Bool      -- has a subordinator
    };
    Copula = Phrase ** { form : Form; person : Person; n : Number };

  oper
    clause : Phrase -> Form -> VP = \words, form -> words ** {
      form = form; voice = Active; person = Third; n = Sg; concord = False; g = Neut; c = Nom;
      gerundive = False; subject = NoSubject; object = HasObject; marked = False
    };

    verbal : Verb -> Set -> Form -> Voice -> VP = \v, word, form, voice -> clause (phrase word) form ** {
      voice = voice;
      object = case voice of {
        Passive => WantsNoObject;
        Active => case v.valency of { Transitive => WantsObject; TakesGenitive => WantsGenitive; _ => WantsNoObject }
      }
    };

    finiteForm : Verb -> VP = \v -> for n : Number do
      ( (for voice : Voice do for tense : Tense do for p : Person do
          verbal v (v.s ! voice ! tense ! n ! p) Finite voice ** { person = p })
      | (for tense : PerfectTense do for p : Person do
          verbal v (v.perfect ! tense ! n ! p) Finite Active ** { person = p })
      | (for voice : Voice do verbal v (v.imperative ! voice ! n) Finite voice ** { person = Second })
      | verbal v (v.futureImperative ! n) Finite Active ** { person = Second }
      ) ** { n = n };

    infinitiveForm : Verb -> VP = \v ->
      (for voice : Voice do verbal v (v.infinitive ! voice) Infinitive voice)
      | verbal v v.perfectInfinitive Infinitive Active;

    participleForm : Verb -> VP = \v -> for which : Participle do for g : Gender do for n : Number do for c : Case do
      let voice : Voice = case which of {
            PerfectParticiple => case v.deponency of { Deponent => Active; Ordinary => Passive };
            Gerundive => case <g, n> of { <Neut, Sg> => Active | Passive; _ => Passive };
            _ => Active
          }
      in verbal v (v.participle ! which ! g ! n ! c) Declined voice
           ** { concord = True; g = g; n = n; c = c; gerundive = same Participle which Gerundive };

    anyForm : Verb -> VP = \v -> finiteForm v | infinitiveForm v | participleForm v
      | verbal v v.supine.accusative Supine Active;

  lin
    verbPhrase (head : V) : VP = anyForm head;
    existential (head : Aux) : VP = anyForm head ** { object = HasObject };
    copula (head : Aux) : Copula = finiteForm head | infinitiveForm head;

  -- Words that do not inflect become phrases too, so that they can carry -que.
  param Role = Adverbial | Negating | Placing;

  lincat
    AdvP = Phrase ** { role : Role };
    Preposition = Phrase ** { c : Case };
    Subordinator = Phrase ** { scope : Scope };

  oper adverbial : Role -> Set -> AdvP = \role, s -> phrase s ** { role = role };

  lin
    plainAdverb (head : Adv) : AdvP = adverbial Adverbial head.s;
    derivedAdverb (head : A) : AdvP = for degree : Degree do adverbial Adverbial (head.adverb ! degree);
    whAdverb (head : WhAdv) : AdvP = adverbial Adverbial head.s ** { wh = HasWh; antecedent = AnyAntecedent };
    negator (head : Neg) : AdvP = adverbial Negating head.s;
    placeWord (head : Place) : AdvP = for sense : Whereabouts do adverbial Placing (head.s ! sense);
    prepositionWord (head : Prep) : Preposition =
      case head.placement of { After | AfterPronouns => skip; _ => phrase head.s ** { c = head.c } };
    subordinatorWord (head : Subj) : Subordinator = phrase head.s ** { scope = head.scope };

  -- Tests that the rules share.
  oper
    isKind : Kind -> NP -> Bool = \kind, np -> not np.governed and same Kind np.kind kind;
    isAdjectival : NP -> Bool = \np -> same Kind np.kind Adjectival;
    inCase : Case -> NP -> Bool = \c, np -> not np.governed and same Case np.c c;
    isForm : Form -> VP -> Bool = \form, vp -> same Form vp.form form;
    isClause : VP -> Bool = \vp -> case vp.form of { Finite | Verbless => True; _ => False };
    hasSubject : VP -> Bool = \vp -> same Subject vp.subject HasSubject;

    Inflection : Type = { c : Case; n : Number; g : Gender };
    agree : Inflection -> Inflection -> Bool = \a, b ->
      same Case a.c b.c and same Number a.n b.n and same Gender a.g b.g;
}
