#pragma once

#include "properties/property.hpp"

namespace impcheck {

// relations.cpp: the rules as relations.
Property determinismProperty();
Property progressProperty();
Property sequencingProperty();

// agreement.cpp: the semantics against each other.
Property agreementProperty();
Property expressionAgreementProperty();

// loops.cpp: loops and fuel.
Property unfoldingProperty();
Property approximantsProperty();
Property fuelProperty();

// variables.cpp: what a term depends on and changes.
Property substitutionProperty();
Property freeVariablesProperty();
Property frameProperty();

// structure.cpp: terms as trees and as text.
Property leavesProperty();
Property roundTripProperty();
Property dialectsProperty();

// functions.cpp: the order in which functions are evaluated.
Property confluenceProperty();
Property callingConventionsProperty();

// hoare.cpp: the proof rules and weakest preconditions.
Property hoareSoundnessProperty();
Property hoareCompletenessProperty();

}  // namespace impcheck
