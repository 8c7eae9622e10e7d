# SPDX-License-Identifier: GPL-2.0-or-later
# make install, uninstall and deb. Included by the top Makefile.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
UNITDIR ?= $(PREFIX)/lib/systemd/system
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d

doc-folder = $(DESTDIR)$(DATADIR)/doc/rachphy
man-folder = $(DESTDIR)$(DATADIR)/man
completion-folder = $(DESTDIR)$(DATADIR)/bash-completion/completions
sysusers-file = $(DESTDIR)$(PREFIX)/lib/sysusers.d/rachphy.conf
# DKMS and modprobe look in these, whatever PREFIX is.
dkms-folder = $(DESTDIR)/usr/src/rachphy-$(VERSION)
module-folder = $(DESTDIR)/lib/modules/$(kernel-release)/updates
kernel-release = $(shell cut -d'"' -f2 '$(KDIR)/include/generated/utsrelease.h')

MAN_PAGES := man1/rachlab.1 man1/rachctl.1 man8/rachd.8
UAPI_HEADERS := $(wildcard include/uapi/linux/*.h)
# Only an installation where the system looks is made known to it.
IS_LIVE = $(if $(DESTDIR),,$(filter /usr /usr/local,$(PREFIX:%/=%)))

# $(call install-output,COMMAND,FILE)
install-output = text=$$($(1)) && printf '%s\n' "$$text" | install -D -m 644 /dev/stdin $(2)
# $(call install-template,TEMPLATE,FILE)
install-template = $(call install-output,sed $(foreach name,VERSION PREFIX BINDIR LIBDIR INCLUDEDIR, \
	-e 's|@$(name)@|$($(name))|g') $(1),'$(2)')

.PHONY: install install-programs install-library install-manual install-service install-module \
	install-dkms uninstall deb

install: install-programs install-library install-manual install-service \
	$(if $(WITH_MODULE),install-module,no-module)
	$(if $(IS_LIVE),packaging/announce)

install-programs: programs
	install -D -t '$(DESTDIR)$(BINDIR)' $(PROGRAMS:%=$(O)/bin/%)
	for name in $(PROGRAMS); do \
		install -D -m 644 packaging/completion.bash '$(completion-folder)'/$$name || exit; \
	done

install-library: programs
	install -D -m 644 $(O)/lib/librachphy.so.0 '$(DESTDIR)$(LIBDIR)/librachphy.so.$(VERSION)'
	ln -sf librachphy.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/librachphy.so.0'
	ln -sf librachphy.so.0 '$(DESTDIR)$(LIBDIR)/librachphy.so'
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)' userspace/lib/rachphy.h
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)/linux' $(UAPI_HEADERS)
	$(call install-template,packaging/librachphy.pc.in,$(DESTDIR)$(LIBDIR)/pkgconfig/librachphy.pc)

# The man pages are made from the programs' help, which a cross build cannot ask for.
install-manual: programs
	install -D -m 644 -t '$(doc-folder)' Documentation/*.rst Documentation/*.png \
		Documentation/netlink/specs/*
	install -D -m 644 -t '$(doc-folder)/examples' Documentation/examples/*
	$(O)/bin/rachd --version >/dev/null 2>&1 || \
		{ echo "Skipped the man pages: the programs do not run here."; exit; }; \
	for page in $(MAN_PAGES); do \
		$(call install-output,scripts/make-man $(O)/bin/$${page#*/} '$(DATADIR)/doc/rachphy', \
			'$(man-folder)'/$$page) || exit; \
	done

install-service:
	$(call install-template,packaging/rachd.service.in,$(DESTDIR)$(UNITDIR)/rachd.service)
	install -D -m 644 packaging/rachphy.rules '$(DESTDIR)$(UDEVDIR)/60-rachphy.rules'
	install -D -m 644 packaging/rachphy.sysusers '$(sysusers-file)'

install-module:
	folder=$$(scripts/build-module '$(KDIR)') && \
	install -D -m 644 -t '$(module-folder)' $$folder/rachphy.ko
	$(if $(DESTDIR),,depmod $(kernel-release))

install-dkms:
	rm -rf '$(dkms-folder)'
	find Kbuild drivers include -type f ! -name '*.mod.c' \
		\( -name '*.[ch]' -o -name Kbuild -o -name Makefile \) | while read -r file; do \
		install -D -m 644 $$file '$(dkms-folder)'/$$file || exit; \
	done
	$(call install-output,sed 's/^\(PACKAGE_VERSION=\).*/\1"$(VERSION)"/' dkms.conf, \
		'$(dkms-folder)/dkms.conf')

# The kernel may have been upgraded since, so the module is sought under each.
uninstall:
	rm -f $(PROGRAMS:%='$(DESTDIR)$(BINDIR)/%') $(PROGRAMS:%='$(completion-folder)/%') \
		$(MAN_PAGES:%='$(man-folder)/%') '$(DESTDIR)$(LIBDIR)'/librachphy.so* \
		'$(DESTDIR)$(LIBDIR)/pkgconfig/librachphy.pc' '$(DESTDIR)$(INCLUDEDIR)/rachphy.h' \
		$(UAPI_HEADERS:include/uapi/%='$(DESTDIR)$(INCLUDEDIR)/%') '$(sysusers-file)' \
		'$(DESTDIR)$(UNITDIR)/rachd.service' '$(DESTDIR)$(UDEVDIR)/60-rachphy.rules'
	rm -rf '$(doc-folder)'
	for kernel in '$(DESTDIR)'/lib/modules/*; do \
		[ -e "$$kernel/updates/rachphy.ko" ] || continue; \
		rm "$$kernel/updates/rachphy.ko" $(if $(DESTDIR),,&& depmod $${kernel##*/}) || exit; \
	done
	$(if $(IS_LIVE),packaging/announce)

deb:
	$(Q)scripts/install-deps deb
	$(Q)scripts/build-deb
