package org.cplp.server.internal.http;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.jobs.Submission;

/** The header by which a client says that a request may be one whose reply it has lost. */
public record IdempotencyKey(String key) {
  private static final String HEADER = "Idempotency-Key";

  public static Optional<IdempotencyKey> of(RoutedRequest call) {
    Optional<String> header = Optional.ofNullable(call.request().getHeader(HEADER));
    if (header.filter(text -> !text.matches("[ -~]{1,200}")).isPresent()) {
      throw new InvalidInputException("the header " + HEADER + " has 1 to 200 ASCII characters");
    }
    return header.map(IdempotencyKey::new);
  }

  /**
   * Marks one job of a request.
   *
   * @param digest of all that the request says
   */
  public Submission mark(Submission job, int index, String digest) {
    return job.withKey("request:" + index + ":" + key, digest);
  }

  public List<Submission> markAll(List<Submission> batch, String digest) {
    return IntStream.range(0, batch.size()).mapToObj(i -> mark(batch.get(i), i, digest)).toList();
  }
}
