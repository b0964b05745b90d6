package org.cplp.cli.internal.options;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.cplp.api.internal.LiveService;
import org.cplp.api.internal.SecretFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Options that say who may use the live service. No token is taken as an argument, which others can
 * read.
 */
public final class AccessOptions {
  public static final String TOKEN_VARIABLE = "CPLP_TOKEN";
  private static final String VIEW_VARIABLE = "CPLP_VIEW_TOKEN";

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "File with the token that requests must present, or with lines of NAME: TOKEN (default: the variable "
              + TOKEN_VARIABLE
              + ").")
  private @Nullable Path tokenFile;

  @Option(
      names = "--view-token-file",
      paramLabel = "FILE",
      description =
          "File with a token that may only look (default: the variable " + VIEW_VARIABLE + ").")
  private @Nullable Path viewTokenFile;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "A host name that requests may use besides localhost; repeatable.")
  private Set<String> hostNames = new HashSet<>();

  public LiveService.Access read() {
    String token = System.getenv().getOrDefault(TOKEN_VARIABLE, "").strip();
    return new LiveService.Access(
        tokenFile != null
            ? SecretFile.readTokens(tokenFile)
            : token.isEmpty() ? Map.of() : Map.of(SecretFile.UNNAMED, token),
        (viewTokenFile == null
                ? System.getenv().getOrDefault(VIEW_VARIABLE, "")
                : SecretFile.read(viewTokenFile))
            .strip(),
        hostNames);
  }
}
