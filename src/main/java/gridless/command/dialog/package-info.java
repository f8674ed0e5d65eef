/** Settles a command's inputs: from a macro's options, or from a person through its dialog. */
package gridless.command.dialog;
