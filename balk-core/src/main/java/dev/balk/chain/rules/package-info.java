/** What can happen in each state of any server, and how far along the counts anything does. It lists no chain. */
@NullMarked
package dev.balk.chain.rules;

import org.jspecify.annotations.NullMarked;
