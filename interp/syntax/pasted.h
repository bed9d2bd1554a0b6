/* Code that was copied from a PDF or a web page. */
#ifndef PS_SYNTAX_PASTED_H
#define PS_SYNTAX_PASTED_H

/*
 * Puts ASCII in place of typographic signs, outside strings and comments, and returns the new
 * length. The text ends in a zero byte, after `length` others, and never grows.
 */
long ps_mend_pasted(char *text, long length);

#endif
