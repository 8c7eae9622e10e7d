// SPDX-License-Identifier: GPL-2.0-or-later
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "util/memory.h"
#include "util/utf8.h"

size_t utf8_decode(const char *text, unsigned int *character)
{
	static const unsigned int least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	const unsigned char *bytes = (const unsigned char *)text;
	size_t length = *bytes >= 0xf0 ? 4 : *bytes >= 0xe0 ? 3 : 2;

	*character = *bytes;
	if (*bytes < 0x80)
		return 1;
	if (*bytes < 0xc0 || *bytes >= 0xf8)
		return 0;
	*character &= 0x7f >> length;
	for (size_t i = 1; i < length; i++) {
		if (bytes[i] >> 6 != 2)
			return 0;
		*character = *character << 6 | (bytes[i] & 0x3f);
	}
	if (*character < least[length] || *character > 0x10ffff || *character >> 11 == 0xd800 >> 11)
		return 0;
	return length;
}

void utf8_mend(char *text)
{
	while (*text) {
		unsigned int character;
		size_t length = utf8_decode(text, &character);

		if (!length)
			*text = '?';
		text += length ?: 1;
	}
}

json_t *utf8_json(const char *text)
{
	json_t *string;
	char *copy;

	if (!text)
		return NULL;
	copy = xasprintf("%s", text);
	utf8_mend(copy);
	string = json_string(copy);
	free(copy);
	return string;
}

char *utf8_convert(const char *encoding, const char *raw, size_t bytes, bool *whole)
{
	iconv_t converter = iconv_open("UTF-8", encoding);
	size_t room = 2 * bytes;
	char *text = xcalloc(room + 1, 1), *end = text;

	if ((intptr_t)converter != -1) {
		iconv(converter, (char **)&raw, &bytes, &end, &room);
		iconv_close(converter);
	}
	*whole = !bytes && text + strlen(text) == end;
	return text;
}
