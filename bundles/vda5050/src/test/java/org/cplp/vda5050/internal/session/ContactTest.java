package org.cplp.vda5050.internal.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class ContactTest {
  private final Contact contact = new Contact();

  @Test
  void anAnswerEndsTheDoubtOnce() {
    assertFalse(contact.takeState(false, 0));
    assertEquals(Contact.State.ON_PROBATION, contact.state());
    assertTrue(contact.takeState(true, 1));
    assertFalse(contact.takeState(true, 2));
    assertEquals(Optional.empty(), contact.doubt());
  }

  @Test
  void withoutAnAnswerItTakesTenSecondsOfStatesSinceTheLastBreak() {
    contact.takeState(false, 0);
    contact.breakOff("it is disconnected");
    assertFalse(contact.takeState(false, 20));
    assertFalse(contact.takeState(false, 29.9));
    assertEquals(Optional.of("it is disconnected"), contact.doubt());
    assertTrue(contact.takeState(false, 30));
  }

  @Test
  void aGarbledMessageExplainsADoubtButRaisesNone() {
    contact.takeGarbled("no JSON");
    assertEquals(Optional.of("its messages cannot be read: no JSON"), contact.doubt());
    contact.takeState(true, 0);
    contact.takeGarbled("no JSON");
    assertTrue(contact.isBelieved());
  }
}
