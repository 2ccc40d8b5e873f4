-- Particles and interjections.
--
-- accept: Puer enim mecum ambulat.
-- accept: Omnes enim homines errant.
-- accept: Nihilne te movet?
-- accept: Tu quoque venisti.
-- reject: Enim puer ambulat.
-- reject: Autem puella cantat.
-- reject: Quidem puer ambulat.

concrete ParticlePlacement = {
  include "clauses.cp";

  oper
    -- Enim and autem come after some word of their clause: the head, or a dependent still to be taken.
    notFirst : Strings -> Set -> Strings = \head, particle ->
      following head particle | (if isOpen head then strings NeedsBefore (particle ++ head.s) else skip);

    -- Etiam and et single out the phrase after them, quoque and quidem the one before.
    focused : Strings -> Focus -> Strings = \head, focus -> case focus.position of {
      MayOpen => preceding head (phrase focus.s);
      Postpositive => notFirst head focus.s
    };

  lin
    clauseParticle (head : VP) (discourse : Particle) : VP = case discourse.position of {
      MayOpen => extended head (phrase discourse.s);
      Postpositive => head ** notFirst head discourse.s
    };
    -- A particle that splits a phrase depends on that phrase: omnes enim homines.
    nounParticle (head : NP) (discourse : Particle) : NP = case discourse.position of {
      MayOpen => head ** preceding head (phrase discourse.s);
      Postpositive => head ** notFirst head discourse.s
    };

    verbFocus (head : VP) (advmod_emph : Focus) : VP = head ** focused head advmod_emph;
    nounFocus (head : NP) (advmod_emph : Focus) : NP = head ** focused head advmod_emph;
    adverbFocus (head : AdvP) (advmod_emph : Focus) : AdvP = head ** focused head advmod_emph;

    -- Ne eas; ne cede malis; ne verbum quidem.
    prohibition (head : VP) (advmod : Ne) : VP = head ** preceding head (phrase (
      case head.mood of { Subjunctive => advmod.s; Imperative => @poetic advmod.s; Indicative => @rare advmod.s }));
    notEven (head : NP) (advmod : Ne) : NP = head ** preceding head (phrase advmod.s);

    clauseInterjection (head : VP) (discourse : Interj) : VP = extended head (phrase discourse.s);
    nounInterjection (head : NP) (discourse : Interj) : NP =
      head ** preceding head (phrase discourse.s) ** { specified = True };
}
