/** Reads users' files into the model and into experiments, or says what is wrong and where. */
@NullMarked
package org.vppsim.input;

import org.jspecify.annotations.NullMarked;
