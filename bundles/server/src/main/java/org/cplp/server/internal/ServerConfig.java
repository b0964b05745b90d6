package org.cplp.server.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** What Configuration Admin sets to run the live service in a container. */
@ObjectClassDefinition(
    name = "CPLP live service",
    description = "Runs one site behind the container's HTTP whiteboard. A change restarts it.")
@interface ServerConfig {
  @AttributeDefinition(description = "An instance, or a map in any format that can be imported.")
  String map() default "";

  @AttributeDefinition(description = "The folder of the database.")
  String data() default "";

  @AttributeDefinition(description = "A file with the token, or with lines of NAME: TOKEN.")
  String token$_$file() default "";

  @AttributeDefinition(required = false, description = "A file with a token that may only look.")
  String view$_$token$_$file() default "";

  @AttributeDefinition(
      required = false,
      description = "Host names that requests may use besides localhost, separated by spaces.")
  String allow$_$host() default "";

  @AttributeDefinition(
      required = false,
      description = "Addresses to tell of finished and blocked jobs, separated by spaces.")
  String webhook() default "";

  @AttributeDefinition(
      required = false,
      description = "The robots' broker. Empty: they are simulated.")
  String broker() default "";

  @AttributeDefinition(required = false, description = "A file with the broker's password.")
  String broker$_$password$_$file() default "";

  @AttributeDefinition(
      required = false,
      description = "Metres between the robots' discs. -1: none, or with a broker half a radius.")
  double margin() default -1;

  @AttributeDefinition(
      required = false,
      description = "How many times faster than the wall clock the site's runs.")
  double time$_$scale() default 1;

  @AttributeDefinition(
      required = false,
      description =
          "The zone of clock times in sheets, such as Europe/Berlin. Empty: the machine's.")
  String time$_$zone() default "";

  @AttributeDefinition(required = false, description = "Seconds for which finished work is kept.")
  double retain() default 604_800;

  @AttributeDefinition(
      required = false,
      description = "Unfinished tasks beyond which submissions are refused.")
  int max$_$open$_$tasks() default 100_000;

  @AttributeDefinition(
      required = false,
      description = "Whether to carry the jobs and the history over to a map that has changed.")
  boolean accept$_$map$_$change() default false;
}
