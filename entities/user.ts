import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('users')
export class User {
  @PrimaryGeneratedColumn({ type: 'integer' })
  id!: number;

  @Column('text')
  fname!: string;

  @Column('text')
  lname!: string;

  @Column('text')
  email!: string;

  /** Starts at 1 and rises with each update, so that a writer can tell whether someone saved in between. */
  @Column('integer')
  version!: number;

  // Each database has its own idea of letter case. UserModel folds it for them, into these two columns.

  @Column('varchar', { length: 255, unique: true })
  emailKey!: string;

  @Column('text')
  searchText!: string;
}
