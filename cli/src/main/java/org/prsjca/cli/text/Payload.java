package org.prsjca.cli.text;

/**
 * The bytes that some PEM, base64 or hex in a text stands for.
 *
 * @param label a PEM block's label, or the words in front of bare hex or base64
 * @param isAlone whether the text holds nothing else
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
public record Payload(byte[] bytes, Label label, boolean isAlone) {}
