-- A teacher's words for the features and rules, and the slips that learners make.

concrete Terms = {
  include "syntax/sentences.cp";

  flags
    -- A word's terms are given in the order of these flags: third person singular present indicative active.
    term = "First : first person";  term = "Second : second person";  term = "Third : third person";
    term = "Speaker : first person";  term = "Addressee : second person";
    term = "Nom : nominative";  term = "Gen : genitive";  term = "Dat : dative";
    term = "Acc : accusative";  term = "Abl : ablative";  term = "Voc : vocative";
    term = "At : locative";  term = "Towards accusative : accusative";
    term = "Sg : singular";  term = "Pl : plural";
    term = "Masc : masculine";  term = "Fem : feminine";  term = "Neut : neuter";
    term = "Comparative : comparative";  term = "Superlative : superlative";  term = "adverb : adverb";
    term = "Present : present, indicative";  term = "PresentSubjunctive : present, subjunctive";
    term = "Imperfect : imperfect, indicative";  term = "ImperfectSubjunctive : imperfect, subjunctive";
    term = "Perfect : perfect, indicative";  term = "PerfectSubjunctive : perfect, subjunctive";
    term = "Pluperfect : pluperfect, indicative";  term = "PluperfectSubjunctive : pluperfect, subjunctive";
    term = "Future : future, indicative";  term = "FuturePerfect : future perfect, indicative";
    term = "imperative : imperative";  term = "futureImperative : future, imperative";
    term = "infinitive : present, infinitive";  term = "perfectInfinitive : perfect, infinitive, active";
    term = "PresentParticiple : present, participle";  term = "PerfectParticiple : perfect, participle";
    term = "FutureParticiple : future, participle";  term = "Gerundive : gerundive";  term = "supine : supine";
    term = "Active : active";  term = "Passive : passive";  term = "perfect : active";  term = "Deponent : deponent";

    -- Words that do not inflect.
    term = "Adv WhAdv Focus : adverb";  term = "Neg Ne : negative";  term = "Particle : particle";
    term = "Prep : preposition";  term = "Conj Que Clipped Subj : conjunction";  term = "Interj : interjection";
    term = "Cardinal Roman : numeral";  term = "Praenomen Day Month Salutation : abbreviation";

    -- For headings and pictures.
    abbreviation = "first person : 1st";  abbreviation = "second person : 2nd";  abbreviation = "third person : 3rd";
    abbreviation = "nominative : nom.";  abbreviation = "genitive : gen.";  abbreviation = "dative : dat.";
    abbreviation = "accusative : acc.";  abbreviation = "ablative : abl.";  abbreviation = "vocative : voc.";
    abbreviation = "locative : loc.";  abbreviation = "singular : sg.";  abbreviation = "plural : pl.";
    abbreviation = "masculine : m.";  abbreviation = "feminine : f.";  abbreviation = "neuter : n.";
    abbreviation = "comparative : comp.";  abbreviation = "superlative : superl.";
    abbreviation = "present : pres.";  abbreviation = "imperfect : impf.";  abbreviation = "future : fut.";
    abbreviation = "perfect : perf.";  abbreviation = "pluperfect : plupf.";  abbreviation = "future perfect : fut. perf.";
    abbreviation = "indicative : ind.";  abbreviation = "subjunctive : subj.";  abbreviation = "imperative : imper.";
    abbreviation = "infinitive : inf.";  abbreviation = "participle : part.";
    abbreviation = "active : act.";  abbreviation = "passive : pass.";  abbreviation = "deponent : dep.";

    -- What a rule asks for. It is shown when a word breaks the rule.
    term = "attribute determiner number : An adjective has the case, number and gender of its noun";
    term = "prepositionAndAdjective prepositionAndDeterminer : An adjective agrees with its noun";
    term = "participleAttribute : A participle agrees with its noun";
    term = "attendantAdjective circumstance : A word that describes a noun agrees with it";
    term = "prepositional prepositionalAdjective prepositionAndGenitive : A preposition decides the case of its noun";
    term = "subject passiveSubject : A subject agrees with its verb and predicate. With an infinitive it is accusative";
    term = "object : A direct object is accusative";
    term = "indirectObject : This verb takes the dative";
    term = "genitiveObject : This verb takes the genitive";
    term = "ablativeObject : This verb takes the ablative";
    term = "ablative : The ablative says by what means, when or whence";
    term = "genitiveModifier : The genitive says whose, or of what";
    term = "adjectiveOblique adjectiveObject : The adjective decides the case of its complement";
    term = "adjectivePredicate nounPredicate subjectComplement : A predicate has the case of its subject";
    term = "compoundPassive compoundActive : The participle of a compound tense agrees with the subject";
    term = "subordinate markedAdjective markedNoun markedParticiple : A conjunction decides the mood of its clause";
    term = "prohibition : Ne takes the subjunctive";
    term = "indirectQuestion : An indirect question is in the subjunctive";
    term = "infinitiveComplement : This verb takes an infinitive";
    term = "reportedStatement : A reported statement has an infinitive, and its subject is accusative";
    term = "relativeClause : A relative pronoun has the gender and number of its antecedent";
    term = "ablativeAbsolute : In an ablative absolute, the noun and the participle are both ablative";
    term = "nounAndNoun bothNouns nounList apposition : Words that stand side by side have the same case";
    term = "address : A person who is addressed is in the vocative";
    term = "sentence : A sentence needs a finite verb";

    -- How unlikely it is that a learner gets a feature wrong, in hundredths of a nat. A change to or from a
    -- named value costs so much more. One with a plus changes only the sense, and is mended only along with another.
    slips = "NOUN PROPN : Case=100 Case.Gen=320 Case.Voc=200 Number=400";
    slips = "PRON : Case=120 Case.Gen=150 Number=200 Gender=100";
    slips = "ADJ DET NUM : Case=100 Case.Gen=50 Case.Voc=200 Number=130 Gender=80";
    slips = "VERB AUX : Number=80 Person=260 Mood=100 Mood.Imp=300 VerbForm=200 VerbForm.Part=600 Voice=500";
    slips = "VERB AUX : Case=120 Case.Voc=200 Gender=100 Tense=+300 Aspect=+300";
}
