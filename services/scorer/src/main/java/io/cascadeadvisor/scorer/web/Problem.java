package io.cascadeadvisor.scorer.web;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;

/**
 * An error, as RFC 9457 lays it out.
 *
 * @param type always about:blank, because the status says what kind of error it is
 * @param title the name of the status
 * @param status the HTTP status
 * @param detail the cause and the cure
 */
public record Problem(String type, String title, int status, String detail) {
  public static final String MEDIA_TYPE = "application/problem+json";

  public static MutableHttpResponse<Problem> response(HttpStatus status, String detail) {
    return into(HttpResponse.status(status), detail);
  }

  static MutableHttpResponse<Problem> into(MutableHttpResponse<?> response, String detail) {
    if (response.status() == HttpStatus.TOO_MANY_REQUESTS
        || response.status() == HttpStatus.SERVICE_UNAVAILABLE) {
      response.header("Retry-After", "1");
    }
    return response
        .contentType(MEDIA_TYPE)
        .body(new Problem("about:blank", response.reason(), response.code(), detail));
  }
}
