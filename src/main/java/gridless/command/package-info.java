/**
 * The SciJava commands. Their class names, menu labels, keys and outputs are stable; their Java
 * methods are internal.
 */
package gridless.command;
